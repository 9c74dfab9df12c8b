import { WorkflowNotFoundError } from '@temporalio/client';
import type { Run } from '../../domain/runs/run.ts';
import type { Temporal } from './connect.ts';
import { workflowStatus } from './lost-runs.ts';
import { isClosed } from './statuses.ts';

/** Whether a live run's workflow has done what a restored ledger does not know of. */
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

/** Ends each workflow on the queue but those of live runs, and the follow-ups of recorded ones. */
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
        // The list lags a moment behind.
        (error: unknown) =>
          error instanceof WorkflowNotFoundError ? undefined : Promise.reject(error),
      );
  }
  return terminated;
}
