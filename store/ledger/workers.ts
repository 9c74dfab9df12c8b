import type { Sql } from '../mysql/pool.ts';

// Temporal lists a poller for minutes after it has died, so workers report here instead.
export const WORKER_REPORTS_EVERY_MS = 1000;
const SILENT_FOR_SECONDS = 8;

export async function reportWorker(sql: Sql, identity: string, taskQueue: string): Promise<void> {
  await sql.run('REPLACE INTO workers (identity, task_queue, seen_at) VALUES (?, ?, NOW(3))', [
    identity,
    taskQueue,
  ]);
}

export async function forgetWorker(sql: Sql, identity: string): Promise<void> {
  await sql.run('DELETE FROM workers WHERE identity = ? OR seen_at < NOW() - INTERVAL 1 DAY', [
    identity,
  ]);
}

export async function runningWorkers(sql: Sql, taskQueue: string): Promise<string[]> {
  const rows = await sql.rows<{ identity: string }>(
    'SELECT identity FROM workers WHERE task_queue = ? AND seen_at > NOW(3) - INTERVAL ? SECOND',
    [taskQueue, SILENT_FOR_SECONDS],
  );
  return rows.map(({ identity }) => identity);
}

/** Says that a worker is waiting on these runs' workflows, and will see at once if one is ended. */
export async function markWatched(sql: Sql, runIds: readonly string[]): Promise<void> {
  if (runIds.length > 0)
    await sql.run('UPDATE runs SET watched_at = NOW(3) WHERE id IN (?)', [runIds]);
}

export async function isWatched(sql: Sql, runId: string): Promise<boolean> {
  return Boolean(
    await sql.row('SELECT 1 FROM runs WHERE id = ? AND watched_at > NOW(3) - INTERVAL 2 SECOND', [
      runId,
    ]),
  );
}
