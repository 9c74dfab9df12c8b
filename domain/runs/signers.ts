import { keysOf, type Person } from '../settings/people.ts';
import type { Settings } from '../settings/settings.ts';
import type { Signed } from './messages.ts';
import { challengeFor, isSignedWithKey, type Statement } from './signatures.ts';

/** Who may sign, by the worker's own settings. */
export type Roster = Pick<Settings, 'people' | 'removedPeople' | 'desk'>;

export type Signing =
  | { readonly person: Person; readonly fault: null }
  | { readonly person: null; readonly fault: 'unknown-key' | 'bad-signature' };

export const PASSKEY_PREFIX = 'webauthn:';

export async function whoSigned(
  { people, desk }: Roster,
  statement: Statement,
  signed: Signed | undefined,
): Promise<Signing> {
  const person = signed && people.find((each) => keysOf(each).includes(signed.publicKey));
  if (!person) return { person: null, fault: 'unknown-key' };
  const passkey = person.passkeys?.find(({ publicKey }) => publicKey === signed.publicKey);
  const holds = passkey
    ? await isSignedWithPasskey(challengeFor(statement), signed, [
        passkey.origin,
        desk.url ?? passkey.origin,
      ])
    : isSignedWithKey(statement, signed);
  return holds ? { person, fault: null } : { person: null, fault: 'bad-signature' };
}

/**
 * Verifies a passkey's signature on `challenge`. It passes only if the person unlocked the passkey
 * on a page at one of `origins`.
 */
export async function isSignedWithPasskey(
  challenge: string,
  { publicKey, signature, passkey }: Signed,
  origins: readonly string[],
): Promise<boolean> {
  if (!passkey) return false;
  const { verifyAuthenticationResponse } = await import('@simplewebauthn/server');
  // The key is known already, so the credential's ID plays no part.
  const id = 'any';
  return verifyAuthenticationResponse({
    response: {
      id,
      rawId: id,
      type: 'public-key',
      clientExtensionResults: {},
      response: { ...passkey, signature },
    },
    expectedChallenge: challenge,
    expectedOrigin: [...origins],
    expectedRPID: origins.map((origin) => new URL(origin).hostname),
    // Each challenge is used only once, so we keep no signature counter to detect replays. Passkeys
    // that sync between devices have no counter anyway.
    credential: {
      id,
      counter: 0,
      publicKey: new Uint8Array(Buffer.from(publicKey.slice(PASSKEY_PREFIX.length), 'base64url')),
    },
    requireUserVerification: true,
  }).then(
    ({ verified }) => verified,
    () => false,
  );
}
