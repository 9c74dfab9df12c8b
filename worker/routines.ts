import { WorkflowExecutionAlreadyStartedError } from '@temporalio/client';
import type { Services } from '../activities/services.ts';
import type { Routine } from '../office/routine.ts';

const LOOK_AT_LEAST_EVERY_MS = 3_600_000;

/**
 * Returns a function that starts the routine's workflow if it is due. It is safe to call that
 * function as often as you like.
 */
export function routineStarter(routine: Routine, services: () => Services): () => Promise<void> {
  let lookedAt = 0;
  return async () => {
    const { settings, ledger, temporal } = services();
    if (Date.now() - lookedAt < Math.min(routine.every(settings) / 4, LOOK_AT_LEAST_EVERY_MS))
      return;
    if (await routine.isDue(ledger, settings, temporal)) {
      const { taskQueue } = settings.temporal;
      const options = {
        workflowId: `${taskQueue}-${routine.workflowType}`,
        taskQueue,
        staticSummary: routine.title,
      };
      await temporal
        .call((client) => client.workflow.start(routine.workflowType, options))
        .catch((error: unknown) => {
          if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
        });
    }
    lookedAt = Date.now();
  };
}
