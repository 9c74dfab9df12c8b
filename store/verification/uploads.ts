import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { VERIFICATION_KINDS } from '../../domain/verification/job.ts';
import type { OutcomeCounts } from '../../domain/verification/results/outcomes.ts';
import { finalFiles, updateFiles, UPLOAD } from '../ledger/files.ts';
import type { Sql } from '../mysql/pool.ts';
import { sealInserted } from '../integrity/sealing.ts';

type FileKey = Pick<DeliveredFile, 'runId' | 'part'>;

/** Every file for SSA that has become history, oldest first. */
export function submissionFiles(sql: Sql): Promise<DeliveredFile[]> {
  return finalFiles(sql, VERIFICATION_KINDS);
}

/**
 * Saves the upload. If an unproven upload already has the same values, nothing changes in the row,
 * but in the worker's home they are now sealed.
 */
export async function markSubmitted(
  sql: Sql,
  file: DeliveredFile,
  confirmation: string,
  at: Date,
): Promise<void> {
  if (file.confirmation === confirmation && file.submittedAt?.getTime() === at.getTime())
    return sealInserted(sql, UPLOAD, [
      'run_id = ? AND part = ? AND confirmation = ? AND submitted_at = ?',
      file.runId,
      file.part,
      confirmation,
      at,
    ]);
  await update(sql, file, 'confirmation = ?, submitted_at = ?, removed_at = NULL', [
    confirmation,
    at,
  ]);
}

export function markAnswered(
  sql: Sql,
  file: FileKey,
  confirmation: string,
  outcomes: OutcomeCounts,
  at: Date,
): Promise<void> {
  return update(sql, file, 'confirmation = ?, outcomes = ?, results_at = ?', [
    confirmation,
    JSON.stringify(outcomes),
    at,
  ]);
}

export function markWithdrawn(sql: Sql, file: FileKey): Promise<void> {
  return update(sql, file, 'withdrawn_at = NOW(3)');
}

export function markRemoved(sql: Sql, file: FileKey): Promise<void> {
  return update(sql, file, 'removed_at = NOW(3)');
}

function update(
  sql: Sql,
  { runId, part }: FileKey,
  changes: string,
  values: readonly unknown[] = [],
): Promise<void> {
  return updateFiles(sql, ['run_id = ? AND part = ?', runId, part], changes, values);
}
