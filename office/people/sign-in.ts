// Decides who may sign in at the desk. Nothing here reads the ledger, which is used only to write
// the audit trail.
import { Problem } from '../../domain/problem.ts';
import { signedBy, type Assertion } from '../../domain/runs/assertion.ts';
import type { Signed } from '../../domain/runs/messages.ts';
import { signStatement, type Statement } from '../../domain/runs/signatures.ts';
import { isSignedWithPasskey } from '../../domain/runs/signers.ts';
import {
  accountId,
  keysOf,
  rolesOf,
  type Passkey,
  type Person,
} from '../../domain/settings/people.ts';
import { changeEntry } from '../../store/home/listed-people.ts';
import {
  findGrant,
  issueToken,
  markSessionUsed,
  sessionTimes,
  useTokenUp,
  type TokenGrant,
} from '../../store/home/tokens.ts';
import { readPersonKey } from '../../store/home/person-keys.ts';
import { audit } from '../../store/ledger/audit.ts';
import type { ActionContext } from '../context.ts';

/** The part of an action's context that exists before anyone has signed in. */
export type SignInContext = Pick<ActionContext, 'home' | 'settings' | 'ledger'>;

/** One visitor's sign-in or sign-out. */
export interface Visit extends SignInContext {
  /** The network address of their browser, for the audit trail. */
  readonly address: string;
}

/** Why a session no longer works. It is `unknown` if this home has no trace of it. */
export type SessionEnd = 'idle' | 'expired' | 'withdrawn' | 'unknown';

export interface SignedInUser {
  /** Their `roles` are those of this session: the provider's count only after single sign-on. */
  readonly person: Person;
  /** How they signed in. With a link, their key is in the worker's home. */
  readonly via: 'passkey' | 'link' | 'account';
  /** The passkey that they signed in with, if they did. */
  readonly passkey?: Passkey;
}

/**
 * Finds the person whom a session or a link is for, provided that they are still listed with the
 * same key or account. This does not use up a one-time link.
 */
export async function holderOf(
  { home, settings }: SignInContext,
  kind: TokenGrant['kind'],
  token: string,
): Promise<SignedInUser | undefined> {
  const grant = await findGrant(home, kind, token);
  const person = settings.people.find(({ name }) => name === grant?.name);
  if (!grant || !person) return undefined;
  if (kind === 'invitation') return { person, via: 'link' };
  if (grant.account !== undefined) {
    const { account } = person;
    const roles = rolesOf(person);
    const isCurrent =
      account &&
      accountId(account) === grant.account &&
      account.issuer === settings.desk.oidc?.issuer;
    return isCurrent && roles.length > 0
      ? { person: { ...person, roles }, via: 'account' }
      : undefined;
  }
  if (!keysOf(person).includes(grant.publicKey ?? '') || dependsOnProvider(person))
    return undefined;
  const passkey = person.passkeys?.find(({ publicKey }) => publicKey === grant.publicKey);
  return { person, via: passkey ? 'passkey' : 'link', passkey };
}

/** Returns the session's user, or why it has ended. Looking does not count as activity. */
export async function checkSession(
  context: SignInContext,
  token: string,
): Promise<SignedInUser | SessionEnd> {
  const times = await sessionTimes(context.home, token);
  if (!times) return 'unknown';
  const idleAt = times.usedAt + context.settings.desk.idleLimit;
  if (Math.min(idleAt, times.expiresAt) <= Date.now())
    return idleAt < times.expiresAt ? 'idle' : 'expired';
  return (await holderOf(context, 'session', token)) ?? 'withdrawn';
}

/** Starts the session's idle time again. */
export function noteActivity({ home }: SignInContext, token: string): Promise<void> {
  return markSessionUsed(home, token);
}

/** Like the other ways to sign in, this returns the new session's token, or throws. */
export async function signInByLink(context: Visit, token: string): Promise<string> {
  const { person } = await redeem(context, 'sign-in', token);
  return openSession(context, person, { publicKey: person.publicKey }, 'By a one-time link');
}

/** `challenge` is one that the desk gave out, and has not accepted before. */
export async function signInByPasskey(
  context: Visit,
  challenge: string,
  assertion: Assertion,
): Promise<string> {
  const { people, desk } = context.settings;
  for (const person of people) {
    const passkey = person.passkeys?.find(({ id }) => id === assertion.id);
    if (
      passkey &&
      (await isSignedWithPasskey(challenge, signedBy(passkey, assertion), [desk.url ?? '']))
    )
      return openSession(context, person, { publicKey: passkey.publicKey }, 'By passkey');
  }
  throw new Problem('That passkey is not known here.', { next: 'Ask ops for a new invitation.' });
}

export async function enroll(context: Visit, token: string, passkey: Passkey): Promise<string> {
  requireNewPasskey(context, passkey);
  const { person } = await redeem(context, 'invitation', token);
  await addPasskey(context, person, passkey);
  return openSession(context, person, { publicKey: passkey.publicKey }, 'By passkey');
}

export function requireNewPasskey({ settings }: SignInContext, passkey: Passkey): void {
  if (
    settings.people.some(
      (each) =>
        keysOf(each).includes(passkey.publicKey) ||
        each.passkeys?.some(({ id }) => id === passkey.id),
    )
  )
    throw new Problem('That passkey is enrolled already.', {
      next: 'Sign in with it, or make another.',
    });
}

export function addPasskey(
  { home, ledger }: SignInContext,
  { name, passkeys = [] }: Person,
  passkey: Passkey,
): Promise<void> {
  return ledger.transaction(async (sql) => {
    await audit(sql, { actor: name, event: 'passkey-enrolled', detail: passkey.publicKey });
    await changeEntry(home, name, 'passkeys', [...passkeys, passkey]);
  });
}

/** The session ends first, so that it ends even while the ledger is down. */
export async function signOut(
  { home, ledger, address }: Visit,
  { name }: Person,
  token: string,
): Promise<void> {
  if (await useTokenUp(home, token))
    await audit(ledger, { actor: name, event: 'signed-out', detail: `From ${address}` });
}

/** Signs with a key in the worker's home, for someone who signed in with a link. */
export async function signWithHomeKey(
  { home }: SignInContext,
  name: string,
  statement: Statement,
): Promise<Signed> {
  return signStatement(statement, (await readPersonKey(home, name)).privateKey);
}

export const SPENT_LINK = new Problem('This link has been used, or has expired.', {
  next: 'Ask ops for a new one.',
});

export async function redeem(
  context: SignInContext,
  kind: TokenGrant['kind'],
  token: string,
): Promise<SignedInUser> {
  const holder = await holderOf(context, kind, token);
  if (holder && (await useTokenUp(context.home, token))) return holder;
  throw SPENT_LINK;
}

/** Every way to sign in ends here. `proof` is the key or the account that the person showed. */
export async function openSession(
  { home, settings, ledger, address }: Visit,
  person: Person,
  proof: Pick<TokenGrant, 'publicKey' | 'account'>,
  how: string,
): Promise<string> {
  const { name } = person;
  if (proof.account === undefined && dependsOnProvider(person))
    throw new Problem('Your roles come from your work account, so you must sign in with that.', {
      next: 'Your passkey still signs your decisions. If you cannot use your work account, ask ops.',
    });
  await audit(ledger, { actor: name, event: 'signed-in', detail: `${how}, from ${address}` });
  return issueToken(home, {
    kind: 'session',
    name,
    ...proof,
    expiresAt: Date.now() + settings.desk.sessionLasts,
  });
}

/** Such a person has no role unless the provider is asked, so a key alone does not let them in. */
function dependsOnProvider({ account, roles }: Person): boolean {
  return account !== undefined && roles.length === 0;
}
