import { createHash, createPublicKey, sign, verify, type KeyObject } from 'node:crypto';
import { jobOf } from '../jobs.ts';
import type { Decision, Signed } from './messages.ts';
import type { RunSubject } from './run.ts';

const PREFIX = 'ed25519:';

/**
 * The values that a person signs. They include the workflow ID, so that the signature cannot be
 * reused for another run.
 */
export type Statement = readonly (string | undefined)[];

// The original start statement always had four terms after the kind. Shorter lists are padded to
// four, so that old signatures still verify.
const LEAST_TERMS = 4;

export function startStatement(workflowId: string, subject: RunSubject): Statement {
  const terms = jobOf(subject).signedTerms(subject);
  const filler = Array.from({ length: LEAST_TERMS - terms.length }, () => undefined);
  return ['ssnv-start-1', workflowId, subject.kind, ...terms, ...filler];
}

export function decisionStatement(workflowId: string, decision: Decision): Statement {
  const { requestId, runId, digest, shown, verdict, reason } = decision;
  const terms = [workflowId, requestId, runId, digest, verdict, reason];
  return shown === undefined ? ['ssnv-decision-1', ...terms] : ['ssnv-decision-2', ...terms, shown];
}

export function isPublicKey(text: string): boolean {
  return text.startsWith(PREFIX) && /^[\w-]{43}$/.test(text.slice(PREFIX.length));
}

export function publicKeyOf(privateKey: KeyObject): string {
  return `${PREFIX}${createPublicKey(privateKey).export({ format: 'jwk' }).x}`;
}

export function signStatement(statement: Statement, privateKey: KeyObject): Signed {
  const signature = sign(null, bytesOf(statement), privateKey).toString('base64url');
  return { publicKey: publicKeyOf(privateKey), signature };
}

export function isSignedWithKey(statement: Statement, { publicKey, signature }: Signed): boolean {
  try {
    const jwk = { kty: 'OKP', crv: 'Ed25519', x: publicKey.slice(PREFIX.length) };
    const key = createPublicKey({ key: jwk, format: 'jwk' });
    return verify(null, bytesOf(statement), key, Buffer.from(signature, 'base64url'));
  } catch {
    return false;
  }
}

export function challengeFor(statement: Statement): string {
  return createHash('sha256').update(bytesOf(statement)).digest('base64url');
}

export function bytesOf(statement: Statement): Buffer {
  return Buffer.from(JSON.stringify(statement));
}
