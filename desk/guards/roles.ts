import type { Role } from '../../domain/settings/people.ts';
import type { Visitor } from '../../office/people/door.ts';
import { Refused } from './refusal.ts';

export function hasRole({ person }: Visitor, role: Role | undefined): boolean {
  return role === undefined || person.roles.includes(role);
}

export function requireRole(visitor: Visitor, role: Role | undefined): void {
  if (!hasRole(visitor, role))
    throw new Refused(
      403,
      `Only someone with the role "${role}" can do this. Nothing was changed.`,
      'Ask them, or ask ops to give you the role.',
    );
}
