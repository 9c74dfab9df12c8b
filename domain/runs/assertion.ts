import * as z from 'zod';
import { Problem } from '../problem.ts';
import type { Passkey } from '../settings/people.ts';
import type { Signed } from './messages.ts';

const encoded = z.string().regex(/^[\w-]{1,2000}$/);
const assertion = z.object({
  id: encoded,
  response: z.object({ authenticatorData: encoded, clientDataJSON: encoded, signature: encoded }),
});

/** A browser's answer when it is asked to sign with a passkey. */
export type Assertion = z.output<typeof assertion>;

export const NO_PASSKEY_ANSWER = new Problem('The passkey gave no answer that can be used.', {
  next: 'Try again. Passkeys need JavaScript.',
});

/**
 * Parses the browser's answer, and returns it with the challenge that it says it answers. The
 * signature is not checked here.
 */
export function readAssertion(json: string): { assertion: Assertion; challenge: string } {
  try {
    const read = assertion.parse(JSON.parse(json));
    const clientData: unknown = JSON.parse(
      Buffer.from(read.response.clientDataJSON, 'base64url').toString(),
    );
    return {
      assertion: read,
      challenge: z.object({ challenge: encoded }).parse(clientData).challenge,
    };
  } catch {
    throw NO_PASSKEY_ANSWER;
  }
}

export function signedBy(
  { publicKey }: Passkey,
  { response: { signature, ...passkey } }: Assertion,
): Signed {
  return { publicKey, signature, passkey };
}
