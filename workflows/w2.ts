import { onRequest } from './activities.ts';
import type { Answered } from './definitions.ts';
import { orFailure } from './failures.ts';

/**
 * Looks up the names and SSNs of a W-2 file, for a command that has no data key. The question and
 * the answer travel encrypted through the ledger, so Temporal sees only their hashes.
 */
export async function w2Check(input: string): Promise<Answered<string>> {
  return orFailure(() => onRequest('Compare the W-2s with payroll and history').identifyW2s(input));
}
