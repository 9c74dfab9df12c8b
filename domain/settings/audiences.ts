import type { Role } from './people.ts';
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
  const inRole = people.filter(({ roles }) => roles.some((role) => role === ROLE_OF[audience]));
  return [...new Set([...mail.to[audience], ...inRole.flatMap(({ email }) => email ?? [])])];
}
