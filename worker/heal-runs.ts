// Chores for runs whose workflows cannot help themselves. Each function returns a chore that is
// safe to call as often as you like.
import { WorkflowExecutionAlreadyStartedError, WorkflowNotFoundError } from '@temporalio/client';
import type { Services } from '../activities/services.ts';
import { followUpOf } from '../domain/jobs.ts';
import type { Run } from '../domain/runs/run.ts';
import { filesOf } from '../store/ledger/files.ts';
import { allRuns, liveRuns } from '../store/ledger/runs.ts';
import { followUpNames, retrySignal } from '../workflows/definitions.ts';

const CHECK_FOLLOW_UPS_EVERY_MS = 3_600_000;

/**
 * A run that parked under 0.2.0 or earlier has no timer, so it would wait for ever. This sends it
 * one `retry`. If its step fails again, it parks as runs do now.
 */
export function oldParkedRunWaker({ ledger, temporal }: Services): () => Promise<void> {
  const woken = new Set<string>();
  return async () => {
    for (const { id, workflowId, failure } of await liveRuns(ledger)) {
      if (!failure || failure.nextTryAt !== undefined || woken.has(id)) continue;
      await temporal
        .call((client) => client.workflow.getHandle(workflowId).signal(retrySignal))
        .catch((error: unknown) => {
          // The list of open items reports a run that Temporal has lost.
          if (!(error instanceof WorkflowNotFoundError)) throw error;
        });
      woken.add(id);
    }
  };
}

/**
 * Starts the follow-ups that Temporal has lost. It looks when the worker starts, every hour, and
 * as soon as the namespace has a new ID, which is how a server that has lost its data comes back.
 */
export function followUpRestorer(services: Services): () => Promise<void> {
  let checked = { namespaceId: '', at: 0 };
  return async () => {
    const namespaceId = await services.temporal.namespaceId();
    const isRecent = Date.now() - checked.at < CHECK_FOLLOW_UPS_EVERY_MS;
    if (namespaceId === checked.namespaceId && isRecent) return;
    const runs = await allRuns(services.ledger);
    await Promise.all(runs.map((run) => restoreFollowUp(services, run)));
    checked = { namespaceId, at: Date.now() };
  };
}

async function restoreFollowUp({ ledger, temporal, settings }: Services, run: Run): Promise<void> {
  const followUp = followUpOf(run);
  if (!followUp || !run.endedAt || run.purgedAt) return;
  if (followUp.isDone(await filesOf(ledger, run.id))) return;
  await temporal
    .call((client) =>
      client.workflow.start(followUp.workflowType, {
        ...followUpNames(run.id, run.workflowId),
        taskQueue: settings.temporal.taskQueue,
        args: [run.id],
        workflowIdReusePolicy: 'REJECT_DUPLICATE',
      }),
    )
    .catch((error: unknown) => {
      if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
    });
}
