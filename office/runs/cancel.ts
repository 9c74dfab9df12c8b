import { WorkflowNotFoundError } from '@temporalio/client';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { typedText } from '../../domain/typed-text.ts';
import { say } from '../../domain/wording.ts';
import { audit } from '../../store/ledger/audit.ts';
import { closeRun, noteCancellation } from '../../store/ledger/run-lifecycle.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { awaitRun, requireWorker } from '../waiting.ts';

export interface Cancelled {
  /** The run, which has ended. It may have reached another state before it could be cancelled. */
  readonly run: Run;
  /**
   * True if the run was already final. Cancelling such a run only stops it from trying to send its
   * last email.
   */
  readonly fileWasOut: boolean;
}

export async function cancelRun(
  context: ActionContext,
  runId: string,
  why?: string,
): Promise<Cancelled> {
  const reason = why === undefined ? '' : typedText('reason', why);
  const { ledger } = context;
  const before = await getRun(ledger, runId);
  if (before.endedAt) {
    throw new Problem(`${runId} cannot be cancelled: it is already ${before.state}.`, {
      next: say`See how it ended: ${{ do: 'see-run', run: runId }}`,
    });
  }
  const actor = (await context.caller.signerAs('operator')).name;
  const temporal = await context.temporal();
  await requireWorker(context);

  await noteCancellation(ledger, runId, `Cancellation asked by ${actor}${reason && `: ${reason}`}`);
  await audit(ledger, { runId, actor, event: 'cancel-requested', detail: reason });
  try {
    await temporal.call((client) => client.workflow.getHandle(before.workflowId).cancel());
  } catch (error) {
    if (!(error instanceof WorkflowNotFoundError)) throw error;
    await closeRun(ledger, runId, 'cancelled');
  }

  // Cancelling takes a moment only, so it is always waited for.
  const ended = await awaitRun(context, runId, 'The cancellation was sent.', () => false);
  return { run: ended, fileWasOut: before.finalAt !== null };
}
