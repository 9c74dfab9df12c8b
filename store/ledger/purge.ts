import { JOBS } from '../../domain/jobs.ts';
import type { Job } from '../../domain/runs/job.ts';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import { EVERY_ROW } from '../integrity/sealed-columns.ts';
import { sealing } from '../integrity/sealing.ts';
import { forgetArchiveEntries } from './archive-entries.ts';
import { LATER_CHUNK } from './chunks.ts';
import { updateFiles } from './files.ts';
import { PURGE } from './run-seals.ts';

/**
 * Deletes a run's chunks, except history and SSA's answers. Without those, the next run would send
 * everyone again.
 */
export async function purgeRun(sql: Sql, runId: string, batchId: number | null): Promise<void> {
  await sql.run('DELETE FROM chunks WHERE batch_id = ? AND kind NOT IN (?)', [
    batchId,
    chunkKindsWhere(({ isHistory }) => isHistory),
  ]);
  await forgetArchiveEntries(sql, runId);
  await sealing(sql, [PURGE], ['id = ?', runId], (own) =>
    own.run('UPDATE runs SET purged_at = NOW(3) WHERE id = ?', [runId]),
  );
}

/**
 * Deletes everything that is unusable without the lost data key. Returns the kinds of chunk
 * deleted.
 */
export async function dropEncryptedData(sql: Sql): Promise<string[]> {
  const gone = chunkKindsWhere(({ isEncrypted, isAnnotation }) => isEncrypted || isAnnotation);
  await sealing(sql, [LATER_CHUNK], EVERY_ROW, (own) =>
    own.run('DELETE FROM chunks WHERE kind IN (?)', [gone]),
  );
  await forgetArchiveEntries(sql);
  // SSA's results for the outstanding files can no longer be matched to employees. Withdraw those
  // files, so that staff are not reminded of them.
  const followedUp = JOBS.filter((job: Job) => job.followUp).map(({ kind }) => kind);
  await updateFiles(
    sql,
    [
      'results_at IS NULL AND withdrawn_at IS NULL AND run_id IN (SELECT id FROM runs WHERE kind IN (?))',
      followedUp,
    ],
    'withdrawn_at = NOW(3)',
  );
  return gone;
}
