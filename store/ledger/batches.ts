import type { BatchSummary, Run, SealedSelection } from '../../domain/runs/run.ts';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import { Notary } from '../record/notary.ts';
import { sealing } from '../record/sealing.ts';
import { listsOf, wholeIndex } from './batch-index.ts';
import type { Batch } from './chunk-types.ts';
import { RUN, SELECTION } from './run-facts.ts';
import { signedColumns } from './runs.ts';
import { checkedSelection, signSelection, type SignedColumns } from './selection-seal.ts';

/**
 * Gives the run an empty batch. Deleting the one before makes the foreign key refuse any further
 * chunk from an attempt that is still filling it. Batch IDs put selections in order.
 */
export async function beginBatch(
  sql: Sql,
  runId: string,
): Promise<Required<Pick<Batch, 'id' | 'saved'>>> {
  await sql.run('DELETE FROM batches WHERE run_id = ?', [runId]);
  const { insertId } = await sql.run('INSERT INTO batches (run_id) VALUES (?)', [runId]);
  await sql.run('UPDATE runs SET batch_id = ? WHERE id = ?', [insertId, runId]);
  return { id: insertId, saved: [] };
}

export async function sealBatch(
  sql: Sql,
  runId: string,
  { id, saved = [] }: Batch,
  summary: BatchSummary,
): Promise<void> {
  await sealing(sql, [RUN, SELECTION], ['id = ?', runId], () =>
    sql.run('UPDATE runs SET summary = ?, batch_id = ? WHERE id = ?', [
      JSON.stringify(summary),
      id,
      runId,
    ]),
  );
  for (const row of await signedColumns(sql, runId)) await saveSignature(sql, row, listsOf(saved));
}

/**
 * Signs every selection afresh. Given the notary of an earlier key, only those that it vouches for,
 * less the lists of the kinds that are `gone`. Otherwise each as it is found.
 */
export async function resealSelections(
  sql: Sql,
  earlier: Notary | 'as-found',
  gone: readonly string[] = [],
): Promise<void> {
  if (earlier === 'as-found')
    await sql.run('UPDATE chunks SET sha256 = IF(kind IN (?), NULL, SHA2(content, 256))', [
      chunkKindsWhere(({ sealed }) => sealed),
    ]);
  for (const row of await signedColumns(sql)) {
    const sealed = checkedSelection(earlier === 'as-found' ? sql.notary : earlier, row).selection
      ?.lists;
    const lists =
      earlier === 'as-found'
        ? { ...(row.purgedAt && sealed), ...listsOf(await wholeIndex(sql, row.batchId)) }
        : sealed;
    if (lists)
      await saveSignature(
        sql,
        row,
        Object.fromEntries(Object.entries(lists).filter(([kind]) => !gone.includes(kind))),
      );
  }
  if (earlier === 'as-found') await sql.run('UPDATE runs SET seal = NULL WHERE summary IS NULL');
}

async function saveSignature(
  sql: Sql,
  row: SignedColumns,
  lists: SealedSelection['lists'],
): Promise<void> {
  await sql.run('UPDATE runs SET seal = ? WHERE id = ?', [
    signSelection(sql.notary.requireKeys(), row, lists),
    row.id,
  ]);
}

/** Removes all that holds an SSN. A finished review stays, to show what must be corrected. */
export async function discardBatch(sql: Sql, run: Run): Promise<void> {
  if (run.summary || run.isAltered) {
    await sql.run('DELETE FROM chunks WHERE batch_id = ? AND kind IN (?)', [
      run.batchId,
      chunkKindsWhere(({ sealed, outlivesRun }) => sealed && !outlivesRun),
    ]);
  } else {
    await sql.run('DELETE FROM batches WHERE run_id = ?', [run.id]);
  }
}
