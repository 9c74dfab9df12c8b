import { longTime } from '../domain/calendar.ts';
import type { ListedPerson } from '../domain/settings/published.ts';
import { plural } from '../domain/words.ts';
import { command, facts, paragraph, table, when, type Block } from './blocks.ts';
import type { Email } from './email.ts';

export function peopleBlocks(people: readonly ListedPerson[]): Block[] {
  if (people.length === 0)
    return [paragraph('Nobody is listed. Add someone with: ssnv people add NAME --role ROLE')];
  const signsWith = ({ publicKey, passkeys }: ListedPerson): string =>
    [publicKey && 'a key', passkeys && plural(passkeys, 'passkey')].filter(Boolean).join(', ') ||
    'nothing yet';
  const rolesIn = ({ roles, providerRoles }: ListedPerson): string =>
    roles.map((role) => (providerRoles?.includes(role) ? `${role}*` : role)).join(', ');
  const withAccount = people.filter(({ providerRoles }) => providerRoles).map(({ name }) => name);
  return [
    table(
      ['Name', 'Roles', 'Email', 'Signs with'],
      people.map((each) => [each.name, rolesIn(each), each.email ?? '', signsWith(each)]),
    ),
    ...when(
      withAccount.length > 0,
      paragraph(
        `Single sign-on: ${withAccount.join(', ')}. A role with * came from the provider, at that person's latest sign-in.`,
      ),
    ),
  ];
}

export function personAdded(
  { name, roles, email, publicKey, passkeys }: ListedPerson,
  isNew: boolean,
): Block[] {
  return [
    paragraph(
      `${name} is ${isNew ? '' : 'now '}listed as ${roles.join(' and ')}${email ? `, with mail to ${email}` : ', and gets no mail'}.`,
    ),
    ...when(
      !publicKey && !passkeys,
      paragraph('To let them in at the desk:'),
      command(`ssnv people invite ${name}`),
    ),
  ];
}

export function firstPasskeyEmail({ name, roles, email }: ListedPerson, address: string): Email {
  return {
    to: ['ops'],
    subject: `Payroll desk: ${name} made a passkey`,
    body: [
      paragraph(
        `${name} signed in by single sign-on and made a first passkey, which signs their decisions and the runs that they start.`,
      ),
      facts([
        ['Roles', roles.join(', ')],
        ['Email', email],
        ['Network address', address],
      ]),
      paragraph(
        'If this was someone else, or if this person is already listed under another name, remove this entry:',
      ),
      command(`ssnv people remove ${name}`),
    ],
  };
}

export function oneTimeLink(
  purpose: string,
  { url, expiresAt }: { readonly url: string; readonly expiresAt: Date },
  timeZone: string,
): Block[] {
  return [
    paragraph(`${purpose} It works once, until ${longTime(expiresAt, timeZone)}.`),
    command(url),
  ];
}
