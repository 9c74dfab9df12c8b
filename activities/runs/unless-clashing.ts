import type { Run } from '../../domain/runs/run.ts';
import { noteCancellation } from '../../store/ledger/run-lifecycle.ts';
import { holdingLock } from '../../store/mysql/locks.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { Attempt } from './step.ts';

/**
 * Calls `findClash` and then `mark` under a lock, so that only one run of each kind does this at a
 * time. If there is a clash, it skips `mark`, saves the clash as the reason for cancelling the run,
 * and returns false.
 */
export function unlessClashing(
  { ledger, run, commit }: Attempt,
  findClash: () => Promise<string | undefined>,
  mark: (sql: Sql, run: Run) => Promise<void>,
): Promise<boolean> {
  return holdingLock(ledger, `runs of ${run.kind}`, async () => {
    const clash = await findClash();
    await commit((sql, now) => (clash ? noteCancellation(sql, run.id, clash) : mark(sql, now)));
    return clash === undefined;
  });
}
