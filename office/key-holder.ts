import { userInfo } from 'node:os';
import { opsCommand } from '../domain/actions.ts';
import { Problem, UsageProblem } from '../domain/problem.ts';
import { signStatement } from '../domain/runs/signatures.ts';
import type { Role } from '../domain/settings/people.ts';
import { say } from '../domain/wording.ts';
import { keysFolder } from '../store/home/home.ts';
import { personKeyNames, readPersonKey, type PersonKey } from '../store/home/person-keys.ts';
import { HomeConnections } from './home-connections.ts';
import type { Caller } from './context.ts';

/**
 * The caller of a command, who is identified by the keys in their home. What they can do is limited
 * by their database account.
 */
export function keyHolder(
  context: HomeConnections,
  as?: string,
): Pick<Caller, 'nameAs' | 'signerAs'> {
  return {
    async nameAs() {
      const hasOneKey = (await personKeyNames(context.home)).length === 1;
      return as !== undefined || hasOneKey
        ? (await chooseKey(context, as, 'operator')).name
        : loginName();
    },
    async signerAs(role = 'operator') {
      const { name, privateKey } = await chooseKey(context, as, role);
      return { name, sign: async (statement) => signStatement(statement, privateKey) };
    },
  };
}

/**
 * Chooses the key that `--as` names. Without `--as`, it chooses the home's only key, or else the
 * only key that has the role.
 */
async function chooseKey(
  { home, settings }: HomeConnections,
  as: string | undefined,
  role: Role,
): Promise<PersonKey> {
  const names = await personKeyNames(home);
  if (as !== undefined) {
    if (names.includes(as)) return readPersonKey(home, as);
    throw new Problem(`There is no key for "${as}" in ${keysFolder(home)} (unknown key).`, {
      next:
        names.length > 0
          ? `Use --as with one of: ${names.join(', ')}.`
          : say`Make one with: ${opsCommand('keygen NAME')}`,
    });
  }
  if (names.length === 0) {
    throw new Problem(`This must be signed, and there is no key in ${keysFolder(home)}.`, {
      next: say`Make one with: ${opsCommand(`keygen NAME --role ${role}`)}`,
    });
  }
  const withRole = names.filter((name) =>
    settings.people.some((person) => person.name === name && person.roles.includes(role)),
  );
  const [only, another] = withRole.length > 0 ? withRole : names;
  if (only !== undefined && another === undefined) return readPersonKey(home, only);
  throw new UsageProblem('Several keys could sign this.', {
    next: `Choose one with --as: ${(withRole.length > 0 ? withRole : names).join(', ')}.`,
  });
}

function loginName(): string {
  try {
    return `login:${userInfo().username}`.slice(0, 64);
  } catch {
    return `login:${process.getuid?.()}`;
  }
}
