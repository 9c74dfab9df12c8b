import { createHash, createPublicKey, type JsonWebKey } from 'node:crypto';
import type { Signed } from './messages.ts';
import { bytesOf, challengeFor, isSignedWithKey, type Statement } from './signatures.ts';
import { isSignedWithPasskey } from './signers.ts';

/** A signature in the forms that OpenSSL takes, each in Base64. */
export interface SignatureParts {
  /** SubjectPublicKeyInfo, in DER. */
  readonly key: string;
  readonly message: string;
  readonly signature: string;
  /** False for Ed25519, which signs the message itself. The other algorithms sign its SHA-256. */
  readonly isHashed: boolean;
}

export async function signatureParts(
  statement: Statement,
  { publicKey, signature, passkey }: Signed,
): Promise<SignatureParts> {
  const encoded = publicKey.replace(/^\w+:/, '');
  const jwk = passkey ? await jwkOfPasskey(encoded) : { kty: 'OKP', crv: 'Ed25519', x: encoded };
  const message = passkey
    ? Buffer.concat([
        bytes(passkey.authenticatorData),
        createHash('sha256').update(bytes(passkey.clientDataJSON)).digest(),
      ])
    : bytesOf(statement);
  return {
    key: createPublicKey({ key: jwk, format: 'jwk' })
      .export({ format: 'der', type: 'spki' })
      .toString('base64'),
    message: message.toString('base64'),
    signature: bytes(signature).toString('base64'),
    isHashed: jwk.kty !== 'OKP',
  };
}

/** Whether the public key in `signed` made the signature. It does not check who owns that key. */
export async function isSignedBy(statement: Statement, signed: Signed): Promise<boolean> {
  if (!signed.passkey) return isSignedWithKey(statement, signed);
  const { origin } = JSON.parse(bytes(signed.passkey.clientDataJSON).toString()) as {
    origin: string;
  };
  return isSignedWithPasskey(challengeFor(statement), signed, [origin]);
}

/** The numbers are COSE's labels (RFC 9053). */
async function jwkOfPasskey(encoded: string): Promise<JsonWebKey> {
  const { decodeCredentialPublicKey } = await import('@simplewebauthn/server/helpers');
  const cose = decodeCredentialPublicKey(new Uint8Array(bytes(encoded))) as unknown as Map<
    number,
    Uint8Array | number
  >;
  const part = (label: number): string =>
    Buffer.from(cose.get(label) as Uint8Array).toString('base64url');
  if (cose.get(1) === 1) return { kty: 'OKP', crv: 'Ed25519', x: part(-2) };
  return cose.get(1) === 2
    ? { kty: 'EC', crv: 'P-256', x: part(-2), y: part(-3) }
    : { kty: 'RSA', n: part(-1), e: part(-2) };
}

function bytes(encoded: string): Buffer {
  return Buffer.from(encoded, 'base64url');
}
