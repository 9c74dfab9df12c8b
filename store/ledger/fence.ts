import { Problem } from '../../domain/problem.ts';
import {
  STEPS,
  type EndState,
  type ParkedFailure,
  type Run,
  type RunState,
  type StepName,
} from '../../domain/runs/run.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { clipped } from '../mysql/text.ts';
import { audit } from './audit.ts';
import { lockRun } from './runs.ts';

/**
 * Identifies one attempt at one activity. An attempt that timed out may still be running beside its
 * retry. So each attempt writes its fence to the run's row, and only the newest may change the run.
 */
export interface Fence {
  readonly runId: string;
  /** Temporal's run ID, which a reset changes. */
  readonly execution: string;
  /** Grows with each activity and attempt of one execution. */
  readonly number: number;
}

export class RunEnded extends Problem {
  readonly state: EndState;

  constructor(run: Run) {
    super(`${run.id} has ended: it is ${run.state}.`);
    this.state = run.state as EndState;
  }
}

/**
 * Shows the run as working on the step. A run that is parked at this step stays parked, because it
 * is only trying again. Its failure is cleared when it moves on, or by `unpark`.
 */
export function enterStep(ledger: Database, fence: Fence, step: StepName): Promise<Run> {
  return enter(ledger, fence, async (sql, run) => {
    // A run that parked under 0.2.0 or earlier has no `nextTryAt`, and never calls `unpark`.
    if (run.failure?.step === step && run.failure.nextTryAt !== undefined) return;
    await sql.run(
      'UPDATE runs SET state = ?, step = ?, failure = NULL, progress_done = NULL WHERE id = ?',
      [stateDuring(run, step), step, run.id],
    );
  });
}

/**
 * Parks the run. If it is parked already, it gets the latest cause and keeps the time of its first
 * failure. The audit trail then gets another entry only if the run has stopped trying.
 */
export async function park(ledger: Database, fence: Fence, failure: ParkedFailure): Promise<void> {
  await enter(ledger, fence, async (sql, run) => {
    await sql.run(
      "UPDATE runs SET state = 'needs-attention', step = ?, failure = ?, failed_at = IF(?, failed_at, NOW(3)), progress_done = NULL WHERE id = ?",
      [failure.step, JSON.stringify(fitting(failure)), run.failure !== null, run.id],
    );
    const stopsTrying = Boolean(run.failure?.nextTryAt) && failure.nextTryAt === null;
    if (run.failure && !stopsTrying) return;
    await audit(sql, {
      runId: run.id,
      event: 'step-failed',
      detail: `${failure.step}: ${failure.message}`,
    });
  });
}

/**
 * Shows a parked run as working again, unless a later attempt has entered. It does not write its
 * own fence, because that would stop a slow try that is under way.
 */
export function unpark(ledger: Database, fence: Fence): Promise<void> {
  return ledger.transaction(async (sql) => {
    const run = await lockLiveRun(sql, fence.runId);
    if (!run.failure) return;
    await sql.run(`UPDATE runs SET state = ?, failure = NULL WHERE ${NO_LATER_FENCE}`, [
      stateDuring(run, run.failure.step),
      ...fenceValues(fence),
    ]);
  });
}

function stateDuring(run: Run, step: StepName): RunState {
  return run.verdict === 'approved' ? 'delivering' : STEPS[step].state;
}

/**
 * Writes this attempt's fence to the run's row, after which earlier attempts cannot change the run.
 */
export function enter(
  ledger: Database,
  fence: Fence,
  then?: (sql: Sql, run: Run) => Promise<void>,
): Promise<Run> {
  return ledger.transaction(async (sql) => {
    const run = await lockLiveRun(sql, fence.runId);
    const { affectedRows } = await sql.run(
      `UPDATE runs SET fence_execution = ?, fence_number = ? WHERE ${NO_LATER_FENCE}`,
      [fence.execution, fence.number, ...fenceValues(fence)],
    );
    if (affectedRows === 0) throw superseded();
    await then?.(sql, run);
    return run;
  });
}

/** Runs `work` in a transaction, provided that no later attempt has entered. */
export function fenced<T>(
  ledger: Database,
  fence: Fence,
  work: (sql: Sql, run: Run) => Promise<T>,
): Promise<T> {
  return ledger.transaction(async (sql) => {
    const run = await lockLiveRun(sql, fence.runId);
    const held = await sql.row(`SELECT 1 FROM runs WHERE ${HOLDS_FENCE}`, fenceValues(fence));
    if (!held) throw superseded();
    return work(sql, run);
  });
}

export async function saveProgress(
  sql: Sql,
  fence: Fence,
  done: number,
  total: number,
): Promise<void> {
  await sql.run(
    `UPDATE runs SET progress_done = ?, progress_total = ? WHERE ${HOLDS_FENCE} AND ended_at IS NULL`,
    [done, total, ...fenceValues(fence)],
  );
}

const HOLDS_FENCE = 'id = ? AND fence_execution = ? AND fence_number = ?';
const NO_LATER_FENCE = 'id = ? AND (NOT fence_execution <=> ? OR fence_number <= ?)';

function fenceValues({ runId, execution, number }: Fence): unknown[] {
  return [runId, execution, number];
}

async function lockLiveRun(sql: Sql, id: string): Promise<Run> {
  const run = await lockRun(sql, id);
  if (run.endedAt) throw new RunEnded(run);
  return run;
}

function superseded(): Problem {
  return new Problem('A later attempt has taken over this step.', { transient: true });
}

/** If a failure is too long for its column, its `problem` and the end of its message are dropped. */
function fitting(failure: ParkedFailure): ParkedFailure {
  const whole = JSON.stringify(failure);
  return clipped(whole) === whole
    ? failure
    : { step: failure.step, message: clipped(failure.message), nextTryAt: failure.nextTryAt };
}
