// The names that the client and the workflows share. They are public: none may be renamed.
import type { WorkflowSignalWithStartOptions } from '@temporalio/client';
import type { QueryDefinition, SignalDefinition } from '@temporalio/workflow';
import type { ProblemData } from '../domain/problem.ts';
import type { Signed } from '../domain/runs/messages.ts';
import type { EndState, Run, StepName } from '../domain/runs/run.ts';

// These are plain objects rather than calls to `defineSignal`, so that the command does not have to
// load the workflow SDK.

/**
 * A decision is a signal and not an Update because an Update needs a running worker to accept it.
 * Temporal stores a signal even while every worker is down, and delivers it when one returns. The
 * sender learns whether the decision was accepted from the ledger.
 */
export const decisionSignal = { type: 'signal', name: 'decision' } as SignalDefinition<
  [decision: unknown]
>;
export const retrySignal = { type: 'signal', name: 'retry' } as SignalDefinition<[]>;
export const filesChangedSignal = { type: 'signal', name: 'filesChanged' } as SignalDefinition<[]>;
export const statusQuery = { type: 'query', name: 'status' } as QueryDefinition<WorkflowStatus>;

/** The answer to the `status` query. It never includes a person's name. */
export interface WorkflowStatus {
  readonly run: string | null;
  readonly state: string;
  readonly step: StepName | null;
  readonly waitingFor: string | null;
}

export function followUpNames(
  runId: string,
  runWorkflowId: string,
): { workflowId: string; staticSummary: string } {
  return { workflowId: `${runWorkflowId}-follow-up`, staticSummary: `Follow-up of ${runId}` };
}

/**
 * The options for `signalWithStart` that tell a run's follow-up to check its files again, and that
 * start the follow-up if it is not running.
 */
export function followUpStart(
  run: Run,
  taskQueue: string,
): WorkflowSignalWithStartOptions & { args: [runId: string] } {
  return {
    ...followUpNames(run.id, run.workflowId),
    taskQueue,
    args: [run.id],
    signal: filesChangedSignal,
  };
}

export interface StartRequest {
  /** Absent when the Schedule starts the run. */
  readonly signed?: Signed;
}

/** Rejection, expiry and a refused start are results, not errors. */
export type RunOutcome =
  | { readonly state: EndState; readonly runId: string }
  | { readonly state: 'refused'; readonly message: string; readonly problem?: ProblemData };

export type Answered<T> =
  { readonly value: T } | { readonly failure: string; readonly problem?: ProblemData };
