import type { ArchiveEntry } from '../files/archive.ts';
import type { Sql } from '../mysql/pool.ts';
import { EVERY_ROW, type SealedColumns, type Where } from '../integrity/sealed-columns.ts';
import { sealing, unaltered } from '../integrity/sealing.ts';

export const ARCHIVE_ENTRY: SealedColumns = {
  name: 'archive-entry',
  table: 'archive_entries',
  key: { runId: 'run_id', manifestName: 'manifest_name' },
  fields: { manifestSha256: 'manifest_sha256' },
  describe: (subject) => `The hash of the manifest ${subject}`,
};

export async function saveArchiveEntry(
  sql: Sql,
  { runId, manifestName, manifestSha256 }: ArchiveEntry,
): Promise<void> {
  await sealing(sql, [ARCHIVE_ENTRY], ['run_id = ?', runId], (own) =>
    own.run(
      'REPLACE INTO archive_entries (run_id, manifest_name, manifest_sha256) VALUES (?, ?, ?)',
      [runId, manifestName, manifestSha256],
    ),
  );
}

export async function archiveEntries(sql: Sql, runId?: string): Promise<ArchiveEntry[]> {
  const entries = await sql.rows<ArchiveEntry>(
    `SELECT run_id AS runId, manifest_name AS manifestName, manifest_sha256 AS manifestSha256
     FROM archive_entries WHERE ? IS NULL OR run_id = ? ORDER BY run_id, manifest_name`,
    [runId ?? null, runId ?? null],
  );
  return unaltered(sql, [ARCHIVE_ENTRY], entries);
}

/** Without `runId`, it deletes the entries of every run. */
export async function forgetArchiveEntries(sql: Sql, runId?: string): Promise<void> {
  const where: Where = runId === undefined ? EVERY_ROW : ['run_id = ?', runId];
  await sealing(sql, [ARCHIVE_ENTRY], where, (own) =>
    own.run(`DELETE FROM archive_entries WHERE ${where[0]}`, where.slice(1)),
  );
}
