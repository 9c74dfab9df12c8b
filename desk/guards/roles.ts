import type { Role } from '../../domain/settings/people.ts';
import type { SignedInUser } from '../../office/people/sign-in.ts';
import { Refused } from './refusal.ts';

export function hasRole({ person }: SignedInUser, role: Role | undefined): boolean {
  return role === undefined || person.roles.includes(role);
}

export function requireRole(user: SignedInUser, role: Role | undefined): void {
  if (!hasRole(user, role))
    throw new Refused(
      403,
      `Only someone with the role "${role}" can do this. Nothing was changed.`,
      'Ask them, or ask ops to give you the role.',
    );
}
