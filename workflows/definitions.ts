// The names that the client and the workflows share. They are public: none may be renamed.
import type { WorkflowSignalWithStartOptions } from '@temporalio/client';
import type { QueryDefinition, SignalDefinition } from '@temporalio/workflow';
import type { ProblemData } from '../domain/problem.ts';
import type { Signed } from '../domain/runs/messages.ts';
import type { EndState, Run, StepName } from '../domain/runs/run.ts';

// Plain objects rather than `defineSignal`, so that the command need not load the workflow SDK.
export const decisionSignal = { type: 'signal', name: 'decision' } as SignalDefinition<
  [decision: unknown]
>;
export const retrySignal = { type: 'signal', name: 'retry' } as SignalDefinition<[]>;
export const filesChangedSignal = { type: 'signal', name: 'filesChanged' } as SignalDefinition<[]>;
export const statusQuery = { type: 'query', name: 'status' } as QueryDefinition<WorkflowStatus>;

/** Where a workflow stands. It names no person. */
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

/** For `signalWithStart`: has a run's follow-up look again, and starts it if it is not running. */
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
