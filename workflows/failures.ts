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

/** The ledger says that the run is over, as it does when a finished workflow is reset. */
export function isRunEnded(error: unknown): boolean {
  return (
    error instanceof ActivityFailure &&
    error.cause instanceof ApplicationFailure &&
    error.cause.type === RUN_ENDED
  );
}

/** An activity's own failure. Cancellation, and bugs in workflow code, must pass through. */
export function isStepFailure(error: unknown): error is ActivityFailure {
  return error instanceof ActivityFailure && !isCancellation(error) && !isRunEnded(error);
}

export function causeOf({ cause }: ActivityFailure): string {
  if (cause instanceof TimeoutFailure)
    return "The worker stopped answering during this step.\nCheck the worker's log and memory.";
  return cause?.message ?? 'The step failed without a cause.';
}

/** The same as data, if the activity itself has reported it. */
export function problemOf({ cause }: ActivityFailure): ProblemData | undefined {
  return cause instanceof ApplicationFailure ? (cause.details?.[0] as ProblemData) : undefined;
}

/** For work whose failure or cancellation must not disturb the workflow. True if it succeeded. */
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

/** A refused file is an answer for the person who is waiting, not a failed workflow. */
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
