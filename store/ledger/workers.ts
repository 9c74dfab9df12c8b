// Tracks which workers are running. Temporal cannot tell us, because it lists a worker for minutes
// after it has died. Each worker holds a MySQL lock instead of writing a heartbeat, because a write
// every second would fill the server's binary log.
import { setTimeout as sleep } from 'node:timers/promises';
import type { PublishedSettings } from '../../domain/settings/published.ts';
import { lockName } from '../mysql/locks.ts';
import type { Database, Sql } from '../mysql/pool.ts';

const PING_EVERY_MS = 1000;
const SILENT_FOR_SECONDS = 8;

export interface Presence {
  readonly identity: string;
  readonly taskQueue: string;
  readonly published: () => PublishedSettings;
  /**
   * The runs whose workflows this worker is watching, so that it notices at once if one is ended.
   */
  readonly watchedRuns: ReadonlySet<string>;
}

/**
 * Holds the worker's locks until `stop` fires, the connection fails or the server turns read-only.
 */
export function showPresence(
  ledger: Database,
  { identity, taskQueue, published, watchedRuns }: Presence,
  stop: AbortSignal,
): Promise<void> {
  return ledger.session(async (sql) => {
    // With this timeout, the server releases the locks soon after a worker's machine vanishes.
    await sql.run('SET SESSION wait_timeout = ?', [SILENT_FOR_SECONDS]);
    const held = new Set<string>();
    let lastPublished = '';
    do {
      const settings = JSON.stringify(published());
      if (settings !== lastPublished) {
        await sql.run(
          'REPLACE INTO workers (identity, task_queue, seen_at, settings, published_at) VALUES (?, ?, NOW(3), ?, NOW(3))',
          [identity, taskQueue, (lastPublished = settings)],
        );
      }
      const wanted = [`worker ${identity}`, ...[...watchedRuns].map((id) => `run ${id}`)];
      await holdOnly(sql, held, wanted);
      await sleep(PING_EVERY_MS, undefined, { signal: stop }).catch(() => undefined);
    } while (!stop.aborted && !(await isReadOnly(sql)));
  });
}

/**
 * Marks the worker as stopped. Its row stays, so that other machines can read the office's settings
 * while no worker runs.
 */
export async function forgetWorker(sql: Sql, identity: string): Promise<void> {
  await sql.run("UPDATE workers SET seen_at = '2000-01-01' WHERE identity = ?", [identity]);
  const older = await sql.rows<{ identity: string }>(
    `SELECT identity FROM workers WHERE NOT ${IS_PRESENT}
       AND seen_at < NOW() - INTERVAL 1 DAY ORDER BY published_at DESC`,
  );
  if (older.length > 1)
    await sql.run('DELETE FROM workers WHERE identity IN (?)', [
      older.slice(1).map((row) => row.identity),
    ]);
}

/** What each worker last published, the latest first. */
export async function publishedSettings(sql: Sql): Promise<PublishedSettings[]> {
  const rows = await sql.rows<{ settings: string }>(
    'SELECT settings FROM workers WHERE settings IS NOT NULL ORDER BY published_at DESC',
  );
  return rows.map(({ settings }) => JSON.parse(settings) as PublishedSettings);
}

export async function runningWorkers(sql: Sql, taskQueue: string): Promise<string[]> {
  const rows = await sql.rows<{ identity: string }>(
    `SELECT identity FROM workers
     WHERE task_queue = ? AND (seen_at > NOW(3) - INTERVAL ? SECOND OR ${IS_PRESENT})`,
    [taskQueue, SILENT_FOR_SECONDS],
  );
  return rows.map(({ identity }) => identity);
}

export async function isWatched(sql: Sql, runId: string): Promise<boolean> {
  const row = await sql.row<{ holder: number | null }>(
    `SELECT IS_USED_LOCK(${lockName('?')}) AS holder`,
    [`run ${runId}`],
  );
  return Boolean(row?.holder);
}

export async function isReadOnly(sql: Sql): Promise<boolean> {
  // Newer MariaDB servers answer with a word.
  const row = await sql.row<object>('SELECT @@read_only, @@innodb_read_only');
  return Object.values(row ?? {}).some((value) => !/^(0|OFF)$/.test(String(value)));
}

const IS_PRESENT = `(IS_USED_LOCK(${lockName("'worker ', identity")}) IS NOT NULL)`;

/**
 * Takes the wanted locks and releases the rest. If another worker holds one, the next call tries
 * again.
 */
async function holdOnly(sql: Sql, held: Set<string>, wanted: readonly string[]): Promise<void> {
  for (const subject of [...held].filter((each) => !wanted.includes(each))) {
    await sql.row(`SELECT RELEASE_LOCK(${lockName('?')})`, [subject]);
    held.delete(subject);
  }
  for (const subject of wanted.filter((each) => !held.has(each))) {
    const lock = await sql.row<{ got: number }>(`SELECT GET_LOCK(${lockName('?')}, 0) AS got`, [
      subject,
    ]);
    if (lock?.got) held.add(subject);
  }
}
