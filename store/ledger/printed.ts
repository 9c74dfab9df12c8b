import type { Part, Run } from '../../domain/runs/run.ts';
import type { Sql } from '../mysql/pool.ts';
import { PRINTED, PRINTED_PARTS } from './chunk-kinds.ts';
import { readChunks } from './chunks.ts';

/** None until the step `print` is done. */
export async function printedParts(sql: Sql, { batchId }: Run): Promise<readonly Part[]> {
  if (batchId === null) return [];
  for await (const parts of readChunks({ sql, id: batchId }, PRINTED_PARTS)) return parts;
  return [];
}

export async function discardPrinted(sql: Sql, { batchId }: Run): Promise<void> {
  await sql.run('DELETE FROM chunks WHERE batch_id = ? AND kind = ?', [batchId, PRINTED.name]);
}
