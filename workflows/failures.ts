import {
  ActivityFailure,
  ApplicationFailure,
  isCancellation,
  log,
  TimeoutFailure,
} from '@temporalio/workflow';
import type { ProblemData } from '../domain/problem.ts';
import { RUN_ENDED } from '../domain/runs/run.ts';
import type { Answered } from './definitions.ts';
import { statusBoard } from './status.ts';

/**
 * True if an activity found that the ledger already has the run as ended. That happens when someone
 * resets a finished workflow, for example.
 */
export function isRunEnded(error: unknown): boolean {
  return (
    error instanceof ActivityFailure &&
    error.cause instanceof ApplicationFailure &&
    error.cause.type === RUN_ENDED
  );
}

/**
 * True if an activity itself failed. It is false for a cancellation, an ended run or a bug in
 * workflow code, which callers must not handle as a failed step.
 */
export function isStepFailure(error: unknown): error is ActivityFailure {
  return error instanceof ActivityFailure && !isCancellation(error) && !isRunEnded(error);
}

export function causeOf({ cause }: ActivityFailure): string {
  if (cause instanceof TimeoutFailure)
    return "The worker stopped answering during this step.\nCheck the worker's log and memory.";
  return cause?.message ?? 'The step failed without a cause.';
}

/** The failure as structured data. It is absent unless the activity reported the failure itself. */
export function problemOf({ cause }: ActivityFailure): ProblemData | undefined {
  return cause instanceof ApplicationFailure ? (cause.details?.[0] as ProblemData) : undefined;
}

/**
 * Waits for work whose failure or cancellation must not stop the workflow. Returns true if the work
 * succeeded.
 */
export async function bestEffort(work: Promise<unknown>): Promise<boolean> {
  try {
    await work;
    return true;
  } catch (error) {
    if (isStepFailure(error))
      log.warn('Gave up on an activity', { activity: error.activityType, cause: causeOf(error) });
    else if (!isCancellation(error) && !isRunEnded(error)) throw error;
    return false;
  }
}

/**
 * Runs the work of a worker request. If an activity fails, for example by refusing a file, the
 * workflow still completes, and returns the failure to the person who is waiting.
 */
export async function orFailure<T>(work: () => Promise<T>): Promise<Answered<T>> {
  const show = statusBoard();
  show('working');
  try {
    const value = await work();
    show('completed');
    return { value };
  } catch (error) {
    if (!isStepFailure(error)) throw error;
    show('refused');
    return { failure: causeOf(error), problem: problemOf(error) };
  }
}
