import type { Sql } from '../mysql/pool.ts';
import { forgetArchiveEntries } from './files.ts';

/** History and SSA's answers stay, or the next run would send everyone again. */
export async function purgeRun(sql: Sql, runId: string, batchId: number | null): Promise<void> {
  await sql.run("DELETE FROM chunks WHERE batch_id = ? AND kind NOT IN ('sent', 'results')", [
    batchId,
  ]);
  await forgetArchiveEntries(sql, runId);
  await sql.run('UPDATE runs SET purged_at = NOW(3) WHERE id = ?', [runId]);
}

/** Drops all that only the old data key could open, and binds the ledger to a new one. */
export async function abandonSealedData(sql: Sql, recipient: string): Promise<void> {
  await sql.run("DELETE FROM chunks WHERE kind IN ('records', 'sent', 'contents', 'results')");
  await sql.run('DELETE FROM archive_entries');
  await sql.run('UPDATE key_binding SET recipient = ?', [recipient]);
}
