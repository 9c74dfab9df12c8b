import { WorkflowNotFoundError } from '@temporalio/client';
import type { Run } from '../../domain/runs/run.ts';
import { closeRun } from '../ledger/run-lifecycle.ts';
import type { Database } from '../mysql/pool.ts';
import type { Temporal } from './connect.ts';
import { isClosed } from './statuses.ts';

/**
 * The status of the run's workflow. If Temporal does not know the workflow, it is `NOT_FOUND`, or
 * `ELSEWHERE` if the run was started in another namespace or on another server.
 */
export function workflowStatus(temporal: Temporal, run: Run): Promise<string> {
  return temporal.call(async (client) => {
    try {
      return (await client.workflow.getHandle(run.workflowId).describe()).status.name;
    } catch (error) {
      if (!(error instanceof WorkflowNotFoundError)) throw error;
      return (await temporal.namespaceId()) === run.namespaceId ? 'NOT_FOUND' : 'ELSEWHERE';
    }
  });
}

const LOST_NOTE = 'Its workflow';

/** Whether the run was ended because its workflow was gone, rather than by a person. */
export function wasLost({ state, endNote }: Run): boolean {
  return state === 'cancelled' && endNote?.startsWith(LOST_NOTE) === true;
}

const FATES: Readonly<Record<string, string>> = {
  NOT_FOUND: 'is no longer in Temporal',
  COMPLETED:
    'ran to its end, but this ledger is from before that. Its file may have been uploaded; its employees will be selected again',
};

/**
 * Ends the run if its workflow is closed or gone. A terminated workflow cannot do that itself, so
 * whichever process notices does.
 */
export async function endIfLost(ledger: Database, run: Run, status: string): Promise<Run> {
  if (!isClosed(status) && status !== 'NOT_FOUND') return run;
  const fate = FATES[status] ?? `was ${status.toLowerCase().replace('_', ' ')} in Temporal`;
  return closeRun(ledger, run.id, 'cancelled', `${LOST_NOTE} ${fate}.`);
}

export async function endLostRuns(
  ledger: Database,
  temporal: Temporal,
  runs: readonly Run[],
): Promise<void> {
  for (const run of runs) {
    if (!run.endedAt) await endIfLost(ledger, run, await workflowStatus(temporal, run));
  }
}
