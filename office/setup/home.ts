import { Problem, UsageProblem } from '../../domain/problem.ts';
import { keysOf, PERSON_NAME, type Role } from '../../domain/settings/people.ts';
import { createDataKey } from '../../store/home/data-key.ts';
import { settingsPath } from '../../store/home/home.ts';
import { listPerson } from '../../store/home/listed-people.ts';
import { createHome, createWorkFolders } from '../../store/home/new-home.ts';
import { createPersonKey, type PersonKey } from '../../store/home/person-keys.ts';
import { HomeConnections } from '../home-connections.ts';

export interface HomeOptions {
  /**
   * Whether to make a data key. It is false for a machine that runs no worker, which needs no work
   * folders either.
   */
  readonly dataKey: boolean;
  readonly acceptFolders?: boolean;
}

/** Makes only what is missing, so it is safe to do again. Returns the files that it wrote. */
export async function setUpHome(
  context: HomeConnections,
  { dataKey, acceptFolders }: HomeOptions,
): Promise<string[]> {
  const created = (await createHome(context.home)) ? [settingsPath(context.home)] : [];
  const { settings } = context;
  if (!dataKey) return created;
  await createWorkFolders(context.home, settings, { accept: acceptFolders });
  return (await createDataKey(settings.dataKey)) ? [...created, settings.dataKey] : created;
}

/**
 * With `roles`, the person is also listed in this home's settings. Someone who is listed but has
 * nothing to sign with yet, as `ssnv init` leaves them, keeps their entry and gains the key.
 */
export async function makeKey(
  context: HomeConnections,
  name: string,
  roles?: readonly Role[],
): Promise<PersonKey> {
  if (!PERSON_NAME.test(name)) {
    throw new UsageProblem(`"${name}" cannot be a person's name here.`, {
      next: 'Use up to 40 letters, digits, dots or dashes, such as maria.lopez.',
    });
  }
  const listed = context.settings.people.find((person) => person.name === name);
  if (roles && listed && keysOf(listed).length > 0) {
    throw new Problem(`${name} is already listed under people in ${settingsPath(context.home)}.`, {
      next: 'Choose another name, or remove that entry first.',
    });
  }
  const key = await createPersonKey(context.home, name);
  if (roles) {
    const allRoles = [...new Set([...(listed?.roles ?? []), ...roles])];
    await listPerson(context.home, { ...listed, name, roles: allRoles, publicKey: key.publicKey });
  }
  return key;
}
