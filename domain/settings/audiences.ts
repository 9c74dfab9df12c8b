import { rolesOf, type Role } from './people.ts';
import type { Audience, Settings } from './settings.ts';

const ROLE_OF: Partial<Record<Audience, Role>> = {
  approvers: 'approver',
  staff: 'clerk',
  ops: 'operator',
};

/**
 * An audience's email addresses: those listed under `mail.to`, and those of the people who have the
 * matching role.
 */
export function addressesFor(
  { mail, people }: Pick<Settings, 'mail' | 'people'>,
  audience: Audience,
): string[] {
  const inRole = people.filter((person) =>
    rolesOf(person).some((role) => role === ROLE_OF[audience]),
  );
  return [...new Set([...mail.to[audience], ...inRole.flatMap(({ email }) => email ?? [])])];
}

export interface Recipient {
  /** In lowercase. */
  readonly address: string;
  /** Empty if the address is only listed under `mail.to`. */
  readonly name: string;
  readonly roles: readonly Role[];
}

/** Each address once, with every role that `people` or `mail.to` gives it. */
export function recipientsIn(settings: Pick<Settings, 'mail' | 'people'>): Recipient[] {
  const rolesOf = new Map<string, Role[]>();
  for (const [audience, role] of Object.entries(ROLE_OF)) {
    for (const written of addressesFor(settings, audience as Audience)) {
      const address = written.toLowerCase();
      rolesOf.set(address, [...(rolesOf.get(address) ?? []), role]);
    }
  }
  return [...rolesOf].map(([address, roles]) => {
    const owner = settings.people.find(({ email }) => email?.toLowerCase() === address);
    return { address, name: owner?.name ?? '', roles };
  });
}
