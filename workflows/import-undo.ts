import { onRequest } from './activities.ts';
import type { Answered } from './definitions.ts';
import { orFailure } from './failures.ts';

/**
 * Previews or undoes an import, for a command that has no data key to decrypt the former values.
 * The request and the answer travel encrypted through the ledger, so Temporal sees only their hashes.
 */
export async function importUndo(input: string): Promise<Answered<string>> {
  return orFailure(() => onRequest('Preview or undo an import').undoRequestedImport(input));
}
