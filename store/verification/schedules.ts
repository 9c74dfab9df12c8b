// The ledger's copy of each schedule, from which the worker restores one that Temporal has lost.
import type { KeptSchedule, ScheduleKind } from '../../domain/verification/schedule.ts';
import type { Timing } from '../../domain/verification/timing.ts';
import { requireWhole } from '../integrity/compare.ts';
import { sealing, unaltered } from '../integrity/sealing.ts';
import { holdingLock } from '../mysql/locks.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { SCHEDULE } from './schedule-seals.ts';

type Row = Omit<KeptSchedule, 'timing'> & { readonly timing: string };

/** Throws if the row was altered or deleted, because either could silence the schedule. */
export async function keptSchedule(
  sql: Sql,
  kind: ScheduleKind,
): Promise<KeptSchedule | undefined> {
  const rows = await sql.rows<Row>(
    `SELECT kind, timing, paused_at AS pausedAt, created_at AS createdAt, removed_at AS removedAt
     FROM schedules WHERE kind = ?`,
    [kind],
  );
  const [row] = await unaltered(sql, [SCHEDULE], rows);
  await requireWhole(sql, [SCHEDULE]);
  return row && { ...row, timing: JSON.parse(row.timing) as Timing };
}

export async function saveSchedule(outer: Sql, schedule: KeptSchedule): Promise<void> {
  const { kind, timing, pausedAt, createdAt, removedAt } = schedule;
  await sealing(outer, [SCHEDULE], ['kind = ?', kind], (sql) =>
    sql.run(
      'REPLACE INTO schedules (kind, timing, paused_at, created_at, removed_at) VALUES (?, ?, ?, ?, ?)',
      [kind, JSON.stringify(timing), pausedAt, createdAt, removedAt],
    ),
  );
}

/**
 * A change reaches Temporal first and the ledger second. The lock keeps a worker from acting in
 * between, when a schedule that is being removed would look lost.
 */
export function withScheduleLock<T>(ledger: Database, work: () => Promise<T>): Promise<T> {
  return holdingLock(ledger, 'schedule', work);
}
