// Lets in someone for whom the sign-in provider has vouched. Everyone who gets in has an entry under
// `people`, so sessions, signatures and removal work for them as for anyone else.
import { isDeepStrictEqual } from 'node:util';
import { firstPasskeyEmail } from '../../documents/people.ts';
import { hasAccount, resembles, unusedName, type Visitor } from '../../domain/people/accounts.ts';
import { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { addressesFor } from '../../domain/settings/audiences.ts';
import { accountId, rolesOf, type Passkey, type Person } from '../../domain/settings/people.ts';
import { listed } from '../../domain/settings/published.ts';
import { changeEntry, listPerson, rememberAsRemoved } from '../../store/home/listed-people.ts';
import { audit } from '../../store/ledger/audit.ts';
import { emailNow } from '../email-now.ts';
import {
  addPasskey,
  holderOf,
  openSession,
  redeem,
  requireNewPasskey,
  type SignedInUser,
  type Visit,
} from './sign-in.ts';

const NO_ROLE = new Problem(
  'Your organization knows you, but has given you no role at this desk.',
  {
    next: 'If you need one, ask ops.',
  },
);
const REMOVED = new Problem('Ops have taken away your access to this desk.', {
  next: 'If you need it again, ask ops for an invitation.',
});
const NOT_LINKED = new Problem(
  'Someone with your name or email address is or was listed here, but not with this account.',
  { next: 'Ask ops for an invitation, open it, and choose "Link my work account".' },
);

/** Returns the new session's token, or throws. */
export async function signInByAccount(visit: Visit, visitor: Visitor): Promise<string> {
  const known = visit.settings.people.find((each) => hasAccount(each, visitor.account));
  return admit(visit, known ? await refresh(visit, known, visitor) : await join(visit, visitor));
}

/** Gives the account to the person whom ops invited, and signs them in. */
export async function linkAccount(visit: Visit, token: string, visitor: Visitor): Promise<string> {
  const { home, settings, ledger } = visit;
  const account = { ...visitor.account, isLinkedByOps: true };
  const owner = settings.people.find((each) => hasAccount(each, account));
  const invited = await holderOf(visit, 'invitation', token);
  if (invited && owner && owner.name !== invited.person.name)
    throw new Problem(
      `That account is already listed as ${owner.name}, and nobody may be listed twice.`,
      {
        next: `Ask ops to remove ${owner.name}, then open your invitation again.`,
      },
    );
  const { person } = await redeem(visit, 'invitation', token);
  await ledger.transaction(async (sql) => {
    await audit(sql, { actor: person.name, event: 'account-linked', detail: describe(visitor) });
    // An account that this one replaces must not come back as a new person.
    if (person.account && !owner) await rememberAsRemoved(home, person);
    await changeEntry(home, person.name, 'account', account);
  });
  return admit(visit, { ...person, account });
}

export function needsFirstPasskey({ via, person }: SignedInUser): boolean {
  return via === 'account' && !person.passkeys?.length;
}

/** Enrolls the passkey of someone who has none. Any further one needs an invitation from ops. */
export async function enrollFirstPasskey(
  visit: Visit,
  name: string,
  passkey: Passkey,
): Promise<void> {
  const { settings, address } = visit;
  const person = settings.people.find((each) => each.name === name);
  if (!person?.account || person.passkeys?.length) throw NOT_THE_FIRST_PASSKEY;
  requireNewPasskey(visit, passkey);
  if (addressesFor(settings, 'ops').length === 0)
    throw new Problem('The passkey was not saved, because ops must be told and have no address.', {
      next: 'Ask ops for an invitation.',
    });
  // The email goes first, so that no passkey ever works without ops having been told.
  await emailNow(settings, firstPasskeyEmail(listed(person), address)).catch(() => {
    throw new Problem(
      'The passkey was not saved, because the email that tells ops could not be sent.',
      {
        next: 'Try again later, or ask ops for an invitation.',
        transient: true,
      },
    );
  });
  await addPasskey(visit, person, passkey);
}

export const NOT_THE_FIRST_PASSKEY = new Problem('Only a first passkey can be made here.', {
  next: 'To add or replace one, ask ops for an invitation.',
});

async function join(visit: Visit, visitor: Visitor): Promise<Person> {
  const { home, settings, ledger } = visit;
  const { people, removedPeople = [] } = settings;
  const { account } = visitor;
  const everyone = [...people, ...removedPeople];
  const refuse = (problem: Problem, why: string): Promise<never> =>
    refusal(visit, problem, `${describe(visitor)}: ${why}`);
  const removed = removedPeople.find((each) => hasAccount(each, account));
  if (removed) return refuse(REMOVED, `removed as ${removed.name}`);
  const lookalike = everyone.find((each) => resembles(each, visitor));
  if (lookalike) return refuse(NOT_LINKED, `may be ${lookalike.name}, and is not linked`);
  if (account.roles.length === 0) return refuse(NO_ROLE, 'no role');

  const name = unusedName(everyone, visitor.name);
  const email = visitor.isEmailUsable ? account.email : undefined;
  const person = { name, roles: [], email, account };
  await ledger.transaction(async (sql) => {
    const detail = `${name}: ${account.roles.join(', ')}; by single sign-on; ${describe(visitor)}`;
    await audit(sql, { event: 'person-added', detail });
    await listPerson(home, person);
  });
  return person;
}

/** A role that the provider no longer gives ends here, in the person's other sessions too. */
async function refresh({ home, ledger }: Visit, person: Person, visitor: Visitor): Promise<Person> {
  const account = { ...person.account, ...visitor.account };
  if (!isDeepStrictEqual(account, person.account))
    await ledger.transaction(async (sql) => {
      const detail = `${person.name}: the provider gives ${account.roles.join(', ') || 'no role'}; ${describe(visitor)}`;
      await audit(sql, { event: 'person-changed', detail });
      await changeEntry(home, person.name, 'account', account);
    });
  return { ...person, account };
}

function admit(visit: Visit, person: Person): Promise<string> {
  if (!person.account || rolesOf(person).length === 0)
    return refusal(visit, NO_ROLE, `${person.name}: no role`);
  return openSession(visit, person, { account: accountId(person.account) }, 'By single sign-on');
}

async function refusal({ ledger, address }: Visit, problem: Problem, why: string): Promise<never> {
  await audit(ledger, { event: 'sign-in-refused', detail: `${why}; from ${address}` });
  throw problem;
}

/** The subject is left out, because some providers make it from a personal number. */
function describe({ account, name }: Visitor): string {
  return maskSsns(`${account.email ?? name ?? 'an account'} at ${new URL(account.issuer).host}`);
}
