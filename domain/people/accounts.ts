// What an account at the sign-in provider means here: whose it is, and which roles it gives.
import { mayHoldSsn } from '../secrecy.ts';
import type { OidcSettings } from '../settings/oidc.ts';
import { accountId, PERSON_NAME, ROLES, type Account, type Identity } from '../settings/people.ts';
import type { Settings } from '../settings/settings.ts';
import { emailAddress } from '../settings/values.ts';

export type Claims = Readonly<Record<string, unknown>>;

/** Someone for whom the provider has just vouched. */
export interface Visitor {
  readonly account: Account;
  /** What the provider calls them, if that can be a name here. It may be taken. */
  readonly name: string | undefined;
  /** False if the provider says that nobody has checked the account's email address. */
  readonly isEmailUsable: boolean;
}

/** `sources` are the ID token and userinfo, since providers differ on where they put a claim. */
export function visitorFrom(
  { issuer, rolesClaim, roles }: OidcSettings,
  subject: string,
  sources: readonly Claims[],
): Visitor {
  const valuesOf = (claim: string): unknown[] => sources.flatMap((each) => claimIn(each, claim));
  const granted = valuesOf(rolesClaim);
  const email = valuesOf('email').flatMap((each) => emailAddress.safeParse(each).data ?? [])[0];
  return {
    account: {
      issuer,
      subject,
      ...(email && { email }),
      roles: ROLES.filter((role) => roles[role].some((value) => granted.includes(value))),
    },
    name: [...valuesOf('preferred_username'), email]
      .map((each) => (typeof each === 'string' ? each.replace(/@.*/s, '').toLowerCase() : ''))
      .find((each) => PERSON_NAME.test(each) && !mayHoldSsn(each)),
    isEmailUsable: !valuesOf('email_verified').some((each) => String(each) === 'false'),
  };
}

/** A claim's name may have dots in it, or they may lead into an object: `realm_access.roles`. */
function claimIn(claims: Claims, name: string): unknown {
  const nested = name
    .split('.')
    .reduce<unknown>((within, key) => (within as Claims | undefined)?.[key], claims);
  return claims[name] ?? nested ?? [];
}

export function hasAccount({ account: own }: Identity, account: Account): boolean {
  return own !== undefined && accountId(own) === accountId(account);
}

/** Whether the provider gave this account an address that is also this person's. */
export function hasAddressOf({ email, account: own }: Identity, account: Account): boolean {
  const address = account.email?.toLowerCase();
  return (
    address !== undefined && [email, own?.email].some((each) => each?.toLowerCase() === address)
  );
}

/**
 * Whether a new account might belong to this person. That is a reason to keep it out until ops have
 * linked it, and never a reason to let it in.
 */
export function resembles(person: Identity, { account, name }: Visitor): boolean {
  const isUnlinked = person.account?.issuer !== account.issuer;
  return hasAddressOf(person, account) || (isUnlinked && person.name.toLowerCase() === name);
}

export function unusedName(everyone: readonly Identity[], wanted = 'person'): string {
  const taken = new Set(everyone.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted.slice(0, 35)}-${number}`;
  return name;
}

/** Takes away the roles from any provider that the settings no longer name. */
export function withCurrentProvider(settings: Settings): Settings {
  const people = settings.people.map((person) =>
    person.account && person.account.issuer !== settings.desk.oidc?.issuer
      ? { ...person, account: { ...person.account, roles: [] } }
      : person,
  );
  return { ...settings, people };
}
