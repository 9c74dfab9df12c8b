import type { ArchiveEntry } from '../files/archive.ts';
import type { Sql } from '../mysql/pool.ts';

export async function saveArchiveEntry(sql: Sql, entry: ArchiveEntry): Promise<void> {
  await sql.run(
    'REPLACE INTO archive_entries (run_id, manifest_name, manifest_sha256) VALUES (?, ?, ?)',
    [entry.runId, entry.manifestName, entry.manifestSha256],
  );
}

export function archiveEntries(sql: Sql, runId?: string): Promise<ArchiveEntry[]> {
  return sql.rows(
    `SELECT run_id AS runId, manifest_name AS manifestName, manifest_sha256 AS manifestSha256
     FROM archive_entries WHERE ? IS NULL OR run_id = ? ORDER BY run_id, manifest_name`,
    [runId ?? null, runId ?? null],
  );
}

export async function forgetArchiveEntries(sql: Sql, runId: string): Promise<void> {
  await sql.run('DELETE FROM archive_entries WHERE run_id = ?', [runId]);
}
