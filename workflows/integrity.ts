import type { IntegrityCheck } from '../domain/integrity.ts';
import { onRequest } from './activities.ts';
import type { Answered } from './definitions.ts';
import { orFailure } from './failures.ts';

/**
 * Checks the ledger against the seal chain. It is a workflow so that the worker does the check, and
 * the person who asks does not need the data key.
 */
export async function recordCheck(): Promise<Answered<IntegrityCheck>> {
  return orFailure(() => onRequest('Compare the ledger with its seals').verifyTheRecord());
}

/** Tells another machine which key to encrypt a file to. The answer holds only public keys. */
export async function currentKey(): Promise<Answered<unknown>> {
  return orFailure(() => onRequest('Sign the public half of the data key').signCurrentKey());
}

/** Runs the same check as `recordCheck`, and emails ops if anything was altered. */
export async function recordWatch(): Promise<Answered<void>> {
  return orFailure(() => onRequest('Check the record, and email any findings').watchRecord());
}
