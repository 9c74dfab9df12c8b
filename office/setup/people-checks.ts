import { once } from 'node:events';
import { connect } from 'node:net';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { listeningAddress } from '../../domain/settings/desk.ts';
import { rolesOf } from '../../domain/settings/people.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { say } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { personKeyNames, readPersonKey } from '../../store/home/person-keys.ts';
import { publishedSettings } from '../../store/ledger/workers.ts';
import { HomeConnections } from '../home-connections.ts';

/** Whether the worker still lists a key of this home. */
export async function checkListing(context: HomeConnections): Promise<string> {
  const names = await personKeyNames(context.home);
  const [published] = await publishedSettings(await context.ledger());
  if (names.length === 0 || !published)
    return names.length === 0
      ? 'none in this home, so nothing can be signed here'
      : 'not checked: no worker has run yet';
  const keys = await Promise.all(names.map((name) => readPersonKey(context.home, name)));
  const listings = keys.flatMap((key) =>
    published.people.filter(({ publicKey }) => publicKey === key.publicKey),
  );
  if (listings.length > 0)
    return `listed as ${listings.map(({ name, roles }) => `${name} (${roles.join(', ')})`).join(', ')}`;
  throw new Problem(
    `The key of ${names.join(', ')} is not listed with the worker, or is no longer. Its starts and decisions are refused.`,
    {
      next: say`If it should be, have ops run: ${opsCommand(`people add ${keys[0]?.name} --role ROLE --key ${keys[0]?.publicKey}`)}`,
    },
  );
}

export async function checkDesk({ desk }: Settings): Promise<string> {
  const { hostname, port } = listeningAddress(desk);
  const socket = connect(port, hostname);
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(3000) });
    return `${desk.url}, served on ${hostname}:${port} ${desk.tls ? 'with its own TLS' : 'in plain HTTP, for this machine or a proxy'}`;
  } catch {
    throw new Problem(`Nothing serves the desk on ${hostname}:${port}.`, {
      next: "Restart the worker, which reads the desk's address only then, and see its log.",
    });
  } finally {
    socket.destroy();
  }
}

export function checkPeople({ people, approval }: Settings): string {
  const approvers = people
    .filter((person) => rolesOf(person).includes('approver'))
    .map(({ name }) => name);
  if (approvers.length >= approval.required)
    return `approvers: ${approvers.join(', ')} (${approval.required} needed)`;
  throw new Problem(
    `A run needs ${plural(approval.required, 'approval')}, and people lists ${plural(approvers.length, 'approver')}.`,
    {
      next: say`Add one with: ${opsCommand('people add NAME --role approver')}`,
    },
  );
}
