import type { BatchSummary, Run, SignedSelection } from '../../domain/runs/run.ts';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import { Keyring } from '../integrity/keyring.ts';
import { sealing } from '../integrity/sealing.ts';
import { listsOf, wholeIndex } from './batch-index.ts';
import type { Batch } from './chunk-types.ts';
import { RUN, SELECTION } from './run-seals.ts';
import { signedColumns } from './runs.ts';
import { checkedSelection, signSelection, type SignedColumns } from './selection-signature.ts';

/**
 * Gives the run a new, empty batch. Its previous batch is deleted, so if an earlier attempt is
 * still filling that one, the foreign key refuses its chunks. Batch IDs give the order of
 * selections.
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

export async function finishBatch(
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
 * Signs selections with the current key. If `earlier` is the previous key's keyring, only
 * selections with a valid signature from that key are signed, and the kinds of chunk in `gone` are
 * left out. With 'as-found', every selection is signed as it now stands.
 */
export async function signSelectionsAgain(
  sql: Sql,
  earlier: Keyring | 'as-found',
  gone: readonly string[] = [],
): Promise<void> {
  if (earlier === 'as-found')
    await sql.run('UPDATE chunks SET sha256 = IF(kind IN (?), NULL, SHA2(content, 256))', [
      chunkKindsWhere(({ isEncrypted }) => isEncrypted),
    ]);
  for (const row of await signedColumns(sql)) {
    const signed = checkedSelection(earlier === 'as-found' ? sql.keyring : earlier, row).selection
      ?.lists;
    const lists =
      earlier === 'as-found'
        ? { ...(row.purgedAt && signed), ...listsOf(await wholeIndex(sql, row.batchId)) }
        : signed;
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
  lists: SignedSelection['lists'],
): Promise<void> {
  await sql.run('UPDATE runs SET seal = ? WHERE id = ?', [
    signSelection(sql.keyring.requireKeys(), row, lists),
    row.id,
  ]);
}

/**
 * Deletes the chunks that hold SSNs. If the batch was finished, its review lists stay, so that
 * staff can see what to correct.
 */
export async function discardBatch(sql: Sql, run: Run): Promise<void> {
  if (run.summary || run.isAltered) {
    await sql.run('DELETE FROM chunks WHERE batch_id = ? AND kind IN (?)', [
      run.batchId,
      chunkKindsWhere(({ isEncrypted, outlivesRun }) => isEncrypted && !outlivesRun),
    ]);
  } else {
    await sql.run('DELETE FROM batches WHERE run_id = ?', [run.id]);
  }
}
