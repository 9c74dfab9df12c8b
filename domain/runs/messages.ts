// What people send to a run. Workflows import this file, so it must stay free of Node's modules.

export interface Signed {
  readonly publicKey: string;
  readonly signature: string;
  /**
   * Set if a passkey made the signature. A passkey signs these two values rather than the
   * statement, and the statement's hash is the challenge inside `clientDataJSON`.
   */
  readonly passkey?: { readonly authenticatorData: string; readonly clientDataJSON: string };
}

export interface Decision {
  /** Lets the sender find the answer in the ledger, since a signal has no reply. */
  readonly requestId: string;
  readonly runId: string;
  readonly digest: string;
  /**
   * The hash of what the signer was shown. Decisions in the older format (`ssnv-decision-1`) lack
   * it.
   */
  readonly shown?: string;
  readonly verdict: 'approve' | 'reject';
  readonly reason: string;
}

export type SignedDecision = Decision & Signed;

export const MAX_REASON_LENGTH = 1000;

const ENCODED = /^[\w-]{1,2000}$/;

/**
 * Returns the decision in a signal's payload, or null if it is malformed. Anyone who can reach
 * Temporal can send any payload, so every field is checked.
 */
export function readDecision(payload: unknown): SignedDecision | null {
  const { requestId, runId, digest, shown, verdict, reason, publicKey, signature, passkey } =
    Object(payload) as Record<string, unknown>;
  const wellFormed =
    isText(requestId, /^[\w-]{8,64}$/) &&
    isText(runId, /^[\w-]{1,64}$/) &&
    isText(digest, /^[0-9a-f]{64}$/) &&
    (shown === undefined || isText(shown, /^[0-9a-f]{64}$/)) &&
    (verdict === 'approve' || verdict === 'reject') &&
    isText(reason, verdict === 'reject' ? /\S/ : /^/) &&
    reason.length <= MAX_REASON_LENGTH &&
    isText(publicKey, /^[\w:-]{1,1000}$/) &&
    isText(signature, ENCODED);
  if (!wellFormed) return null;
  const decision: SignedDecision = {
    requestId,
    runId,
    digest,
    ...(shown !== undefined && { shown }),
    verdict,
    reason,
    publicKey,
    signature,
  };
  if (passkey === undefined) return decision;
  const { authenticatorData, clientDataJSON } = Object(passkey) as Record<string, unknown>;
  const isWhole = isText(authenticatorData, ENCODED) && isText(clientDataJSON, ENCODED);
  return isWhole ? { ...decision, passkey: { authenticatorData, clientDataJSON } } : null;
}

function isText(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value);
}
