import { Context, log } from '@temporalio/activity';
import { unalteredRun, type Run, type StepName } from '../../domain/runs/run.ts';
import { enterStep, fenced, saveProgress, type Fence } from '../../store/ledger/fence.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { Services } from '../services.ts';

const PROGRESS_EVERY_MS = 500;

/** One attempt at one step of a run. */
export interface Attempt extends Services {
  readonly run: Run;
  /**
   * Runs `work` in a transaction. It throws instead if the run has ended or a later attempt has
   * taken over.
   */
  readonly commit: <T>(work: (sql: Sql, run: Run) => Promise<T>) => Promise<T>;
  /**
   * Throws if the run has ended or a later attempt has taken over. Call it immediately before
   * changing anything outside the ledger.
   */
  readonly stillCurrent: () => Promise<void>;
  /** Tells `--wait` how far the step is, and stops the step if it was cancelled. */
  readonly progress: (done: number, total: number) => Promise<void>;
}

export function asStep<Args extends unknown[], Result>(
  name: StepName,
  work: (attempt: Attempt, ...args: Args) => Promise<Result>,
): (services: Services, runId: string, ...args: Args) => Promise<Result> {
  return async (services, runId, ...args) => {
    const { ledger } = services;
    const { cancellationSignal } = Context.current();
    const fence = fenceFor(runId);
    const startedAt = Date.now();
    let reportedAt = startedAt;
    const attempt: Attempt = {
      ...services,
      run: unalteredRun(await enterStep(ledger, fence, name)),
      commit: (change) => fenced(ledger, fence, change),
      stillCurrent: () => fenced(ledger, fence, async () => undefined),
      async progress(done, total) {
        cancellationSignal.throwIfAborted();
        if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
        reportedAt = Date.now();
        await saveProgress(ledger, fence, done, total);
      },
    };
    const result = await work(attempt, ...args);
    log.info('Step done', { run: runId, step: name, durationMs: Date.now() - startedAt });
    return result;
  };
}

export function fenceFor(runId: string): Fence {
  const { workflowExecution, activityId, attempt } = Context.current().info;
  // A workflow numbers its activities in the order in which it schedules them.
  return {
    runId,
    execution: workflowExecution?.runId ?? '',
    number: Number(activityId) * 1_000_000 + attempt,
  };
}
