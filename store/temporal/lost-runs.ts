import { WorkflowNotFoundError } from '@temporalio/client';
import type { Run } from '../../domain/run.ts';
import { closeRun } from '../ledger/run-lifecycle.ts';
import type { Database } from '../mysql/pool.ts';
import type { Temporal } from './connect.ts';

/** `RUNNING`, another of Temporal's statuses, or `NOT_FOUND`. */
export function workflowStatus(temporal: Temporal, workflowId: string): Promise<string> {
  return temporal.call(async (client) => {
    try {
      return (await client.workflow.getHandle(workflowId).describe()).status.name;
    } catch (error) {
      if (error instanceof WorkflowNotFoundError) return 'NOT_FOUND';
      throw error;
    }
  });
}

/** A workflow that is terminated gets no chance to end its run, so whoever notices does it. */
export async function endIfLost(ledger: Database, run: Run, status: string): Promise<Run> {
  if (status === 'RUNNING') return run;
  const fate =
    status === 'NOT_FOUND'
      ? 'is no longer in Temporal'
      : `was ${status.toLowerCase().replace('_', ' ')} in Temporal`;
  return closeRun(ledger, run.id, 'cancelled', `Its workflow ${fate}.`);
}

export async function endLostRuns(
  ledger: Database,
  temporal: Temporal,
  runs: readonly Run[],
): Promise<void> {
  for (const run of runs) {
    if (!run.endedAt) await endIfLost(ledger, run, await workflowStatus(temporal, run.workflowId));
  }
}
