import { WorkflowNotFoundError } from '@temporalio/client';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import { retrySignal } from '../../workflows/definitions.ts';
import type { ActionContext } from '../context.ts';
import { awaitRun, requireWorker } from '../waiting.ts';
import { lostRunProblem, runToSignal } from './current-run.ts';

const NOT_SENT = 'The retry was not sent.';

/** Returns once the parked run has taken up its step again. */
export async function retryRun(context: ActionContext, runId: string): Promise<Run> {
  const { failure, state, workflowId } = await runToSignal(context, runId, NOT_SENT);
  if (!failure) {
    throw new Problem(`There is nothing to retry: ${runId} is ${state}, not parked.`, {
      next: say`See where it stands: ${{ do: 'see-run', run: runId }}`,
    });
  }
  const actor = (await context.caller.signerAs('operator')).name;
  await requireWorker(context);

  const temporal = await context.temporal();
  await temporal
    .call((client) => client.workflow.getHandle(workflowId).signal(retrySignal))
    .catch((error: unknown) => {
      throw error instanceof WorkflowNotFoundError ? lostRunProblem(runId, NOT_SENT) : error;
    });
  await audit(context.ledger, { runId, actor, event: 'retried', detail: failure.step });
  return awaitRun(
    context,
    runId,
    'The retry was sent.',
    (now) => now.failure?.at.getTime() !== failure.at.getTime(),
  );
}
