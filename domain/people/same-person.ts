// Single sign-on lists people without asking ops, so one human could get two entries: one with a
// key and one with an account. Approval treats two entries as one unless it can tell them apart.
import type { Identity } from '../settings/people.ts';
import { hasAccount, hasAddressOf } from './accounts.ts';

export function mayBeSamePerson(one: Identity, other: Identity): boolean {
  return one.name === other.name || mayOwnAccountOf(one, other) || mayOwnAccountOf(other, one);
}

function mayOwnAccountOf(person: Identity, { account }: Identity): boolean {
  if (!account) return false;
  if (hasAccount(person, account) || hasAddressOf(person, account)) return true;
  // Ops vouch for an account that they linked. Any other needs something to be compared by.
  if (account.isLinkedByOps || person.account?.issuer === account.issuer) return false;
  return person.email === undefined || account.email === undefined;
}
