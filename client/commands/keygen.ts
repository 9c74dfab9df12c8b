import { command, paragraph } from '../../documents/blocks.ts';
import type { Role } from '../../domain/settings/people.ts';
import { makeKey } from '../../office/setup/home.ts';
import { settingsPath } from '../../store/home/home.ts';
import type { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  name: string,
  { role: roles }: { readonly role?: readonly Role[] },
): Promise<Result> {
  const { path, publicKey } = await makeKey(session, name, roles);
  const where = roles
    ? `${name} is now listed in ${settingsPath(session.home)}. If the worker has another home, have ops run this there:`
    : "Have ops run this in the worker's home, with approver, clerk or operator for ROLE:";
  return {
    json: { name, path, publicKey, roles: roles ?? [] },
    text: [
      paragraph(`Wrote the private key ${path}. It stays on this machine.`),
      paragraph(where),
      command(`ssnv people add ${name} --role ${roles?.join(' ') ?? 'ROLE'} --key ${publicKey}`),
    ],
  };
}
