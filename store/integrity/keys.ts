// The HMAC key for seals, and the worker's signing key. Both are derived from the data key, so
// there is only one secret to keep.
import { createHmac, createPrivateKey, createSecretKey, hkdfSync } from 'node:crypto';
import type { Signed } from '../../domain/runs/messages.ts';
import {
  isSignedWithKey,
  publicKeyOf,
  signStatement,
  type Statement,
} from '../../domain/runs/signatures.ts';

// What PKCS #8 puts before an Ed25519 key's 32 bytes.
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

/**
 * The worker's signature. `lineage` lets a machine follow key rotations: in it, each earlier key
 * has signed the public key that replaced it.
 */
export interface WorkerSignature extends Signed {
  readonly lineage: readonly Signed[];
}

export interface IntegrityKeys {
  readonly publicKey: string;
  mac(values: readonly unknown[]): string;
  sign(statement: Statement): WorkerSignature;
}

export function identityIn(keyFile: string): string {
  return /^AGE-SECRET-KEY-1\w+/m.exec(keyFile)?.[0] ?? '';
}

export function integrityKeysIn(keyFile: string): IntegrityKeys {
  const derived = (purpose: string): Buffer =>
    Buffer.from(hkdfSync('sha256', identityIn(keyFile), '', purpose, 32));
  const macKey = createSecretKey(derived('ssnv record mac 1'));
  const privateKey = createPrivateKey({
    key: Buffer.concat([PKCS8_PREFIX, derived('ssnv record signing 1')]),
    format: 'der',
    type: 'pkcs8',
  });
  const publicKey = publicKeyOf(privateKey);
  const lineage = [...keyFile.matchAll(/^# succeeds: (\S+) (\S+)/gm)].map(
    ([, earlier = '', signature = '']) => ({ publicKey: earlier, signature }),
  );
  return {
    publicKey,
    mac: (values) => createHmac('sha256', macKey).update(JSON.stringify(values)).digest('hex'),
    sign: (statement) => ({ ...signStatement(statement, privateKey), lineage }),
  };
}

/**
 * Comment lines for the new key file. They hold the old key's signature on the new one, so that
 * machines which trust `old` will trust the key in `keyFile`.
 */
export function successionLines(old: IntegrityKeys, keyFile: string): string {
  const { lineage, ...newest } = old.sign(succession(integrityKeysIn(keyFile).publicKey));
  return [...lineage, newest]
    .map(({ publicKey, signature }) => `# succeeds: ${publicKey} ${signature}\n`)
    .join('');
}

export function succeeds({ publicKey, lineage }: WorkerSignature, trusted: string): boolean {
  const from = lineage.findIndex((each) => each.publicKey === trusted);
  return (
    from >= 0 &&
    lineage
      .slice(from)
      .every((each, index, rest) =>
        isSignedWithKey(succession(rest[index + 1]?.publicKey ?? publicKey), each),
      )
  );
}

/**
 * Parses a signature from an SQL column. Anyone may have edited the column, so text of any other
 * form gives undefined.
 */
export function readSignature<Extra = object>(
  column: string | null,
): (WorkerSignature & Partial<Extra>) | undefined {
  try {
    const signed = JSON.parse(column ?? '') as WorkerSignature & Partial<Extra>;
    return [signed, ...signed.lineage].every(
      ({ publicKey, signature }) => typeof publicKey === 'string' && typeof signature === 'string',
    )
      ? signed
      : undefined;
  } catch {
    return undefined;
  }
}

function succession(publicKey: string): Statement {
  return ['ssnv-succession-1', publicKey];
}
