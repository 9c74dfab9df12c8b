import { isMap, isScalar, isSeq, type Document, type YAMLSeq } from 'yaml';
import type { Identity, Person } from '../../domain/settings/people.ts';
import { editSettings } from './edit-settings.ts';

/** Adds the person to the settings, or replaces their entry. */
export function listPerson(home: string, person: Person): Promise<void> {
  return editSettings(home, (document) => {
    const people = peopleIn(document);
    const at = indexIn(people, person.name);
    people.flow = false;
    people.set(at < 0 ? people.items.length : at, document.createNode(person));
  });
}

/** Changes one part of an entry. It never brings back someone who was removed a moment ago. */
export function changeEntry<Part extends keyof Person>(
  home: string,
  name: string,
  part: Part,
  value: Person[Part],
): Promise<void> {
  return editSettings(home, (document) => {
    const people = peopleIn(document);
    const entry = people.items[indexIn(people, name)];
    if (isMap(entry)) entry.set(part, document.createNode(value));
  });
}

export function rememberAsRemoved(home: string, { name, email, account }: Identity): Promise<void> {
  return editSettings(home, (document) => {
    if (!isSeq(document.get('removedPeople')))
      document.set('removedPeople', document.createNode([]));
    const entry = { name, email, account: account && { ...account, roles: [] } };
    document.addIn(['removedPeople'], document.createNode(entry));
  });
}

/** Also takes their address out of `mail.to`, unless `keepAddress`. */
export function unlistPerson(
  home: string,
  { name, email }: Person,
  keepAddress: boolean,
): Promise<void> {
  return editSettings(home, (document) => {
    const people = peopleIn(document);
    people.delete(indexIn(people, name));
    const audiences = document.getIn(['mail', 'to']);
    if (keepAddress || email === undefined || !isMap(audiences)) return;
    const isTheirs = (node: unknown): boolean =>
      isScalar(node) && String(node.value).toLowerCase() === email.toLowerCase();
    audiences.items = audiences.items.filter(({ value }) => !isTheirs(value));
    for (const { value } of audiences.items)
      if (isSeq(value)) value.items = value.items.filter((item) => !isTheirs(item));
  });
}

function peopleIn(document: Document): YAMLSeq {
  if (!isSeq(document.get('people'))) document.set('people', document.createNode([]));
  return document.get('people') as YAMLSeq;
}

function indexIn(people: YAMLSeq, name: string): number {
  return people.items.findIndex((item) => isMap(item) && item.get('name') === name);
}
