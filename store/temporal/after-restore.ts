import { WorkflowNotFoundError } from '@temporalio/client';
import type { Run } from '../../domain/runs/run.ts';
import type { Temporal } from './connect.ts';
import { workflowStatus } from './lost-runs.ts';
import { isClosed } from './statuses.ts';

/**
 * Whether a run that is live in a restored ledger can no longer continue from there, because its
 * workflow has ended, is gone or has judged decisions that the ledger lacks. A run that had not
 * finished selecting counts too.
 */
export async function hasMovedOn(
  temporal: Temporal,
  run: Run,
  decisionsKnown: number,
): Promise<boolean> {
  const status = await workflowStatus(temporal, run);
  if (!run.summary || isClosed(status) || status === 'NOT_FOUND' || status === 'ELSEWHERE')
    return true;
  const { events } = await temporal.call((client) =>
    client.workflow.getHandle(run.workflowId).fetchHistory(),
  );
  const judged = (events ?? []).filter(
    (event) => event.activityTaskScheduledEventAttributes?.activityType?.name === 'judgeDecision',
  );
  return judged.length > decisionsKnown;
}

/**
 * Terminates every workflow on the queue, except those of live runs and the follow-ups of final
 * runs.
 */
export async function terminateAllBut(
  temporal: Temporal,
  taskQueue: string,
  runs: readonly Run[],
): Promise<string[]> {
  const belongs = (id: string): boolean =>
    runs.some(({ workflowId, endedAt, finalAt }) =>
      id === workflowId ? !endedAt : finalAt && id.startsWith(`${workflowId}-`),
    );
  const { workflow } = temporal.client;
  const terminated: string[] = [];
  for await (const { workflowId } of workflow.list({
    query: `TaskQueue = ${JSON.stringify(taskQueue)} AND ExecutionStatus = 'Running'`,
  })) {
    if (belongs(workflowId)) continue;
    await workflow
      .getHandle(workflowId)
      .terminate('The ledger was restored from before this')
      .then(
        () => terminated.push(workflowId),
        // Temporal's list lags, so the workflow may have ended already.
        (error: unknown) =>
          error instanceof WorkflowNotFoundError ? undefined : Promise.reject(error),
      );
  }
  return terminated;
}
