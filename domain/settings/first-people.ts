// The people that a new office starts with.
import { UsageProblem } from '../problem.ts';
import { ROLES, type Person, type Role } from './people.ts';

/** Reads roles that are separated by commas or spaces. */
export function rolesIn(text: string): Role[] {
  const words: string[] = text.toLowerCase().match(/[^\s,]+/g) ?? [];
  const roles = ROLES.filter((role) => words.includes(role));
  if (roles.length > 0 && roles.length === new Set(words).size) return roles;
  throw new UsageProblem(`"${text}" is not a list of roles.`, {
    next: `Give one or more of: ${ROLES.join(', ')}.`,
  });
}

/** Every role gets email of its own, so an office needs someone in each. */
export function unfilledRoles(people: readonly Person[]): Role[] {
  return ROLES.filter((role) => !people.some(({ roles }) => roles.includes(role)));
}
