import { openDataKey } from '../store/home/data-key.ts';
import { takeHandover } from '../store/ledger/handovers.ts';
import { unpackInput, type UnpackedInput } from '../store/ledger/inputs.ts';
import { workflowId } from './boundary.ts';
import type { Services } from './services.ts';

/**
 * Reads the input that was handed over for this workflow. It throws unless the input has the hash
 * that the workflow holds.
 */
export async function takeInput<Terms, Row>(
  { settings, ledger }: Services,
  hash: string,
): Promise<UnpackedInput<Terms, Row>> {
  const { identity } = await openDataKey(ledger, settings);
  return unpackInput({ content: await takeHandover(ledger, workflowId(), identity), hash });
}
