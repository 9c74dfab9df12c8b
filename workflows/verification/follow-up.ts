import { WorkflowExecutionAlreadyStartedError } from '@temporalio/common';
import {
  CancellationScope,
  condition,
  continueAsNew,
  getExternalWorkflowHandle,
  ParentClosePolicy,
  setHandler,
  sleep,
  startChild,
  workflowInfo,
} from '@temporalio/workflow';
import { bookkeeping, notice } from '../activities.ts';
import { inBackground, type Background } from '../background.ts';
import { filesChangedSignal, followUpNames } from '../definitions.ts';
import { statusBoard } from '../status.ts';

/** Reminds staff until each file of a run is uploaded and its results are in. */
export async function followUp(runId: string): Promise<void> {
  const show = statusBoard(runId);
  // The signal carries no data. It only tells this workflow to read the files' state from the
  // ledger again.
  let filesChanged = true;
  setHandler(filesChangedSignal, () => void (filesChanged = true));
  let clearing: Background | undefined;
  let reminder: Background | undefined;

  for (;;) {
    if (filesChanged) {
      filesChanged = false;
      clearing?.cancel();
      clearing = inBackground(() =>
        bookkeeping('Clear uploaded files from the outbox').clearOutbox(runId),
      );
    }
    const wait = await bookkeeping('See what is still awaited').nextReminder(runId);
    if (wait === null && !filesChanged) break;
    show('following-up', { waitingFor: "the upload to SSA, and SSA's results" });
    if (await condition(() => filesChanged, wait ?? 1, { summary: 'Until the next reminder' }))
      continue;

    reminder?.cancel();
    reminder = inBackground(() => notice('Remind staff').remindStaff(runId));
    if (workflowInfo().continueAsNewSuggested) {
      await reminder.done;
      return continueAsNew<typeof followUp>(runId);
    }
  }
  reminder?.cancel();
  await clearing?.done;
  show('completed');
}

/**
 * Starts a run's follow-up, which keeps running after the calling workflow ends. If the follow-up
 * is already running, this signals it to check the files again.
 */
export async function wakeFollowUp(runId: string, runWorkflowId: string): Promise<void> {
  const names = followUpNames(runId, runWorkflowId);
  await CancellationScope.nonCancellable(async () => {
    for (;;) {
      try {
        return void (await startChild(followUp, {
          ...names,
          args: [runId],
          parentClosePolicy: ParentClosePolicy.ABANDON,
        }));
      } catch (error) {
        if (!(error instanceof WorkflowExecutionAlreadyStartedError)) throw error;
      }
      // The signal fails only if the follow-up has just ended. The loop then starts a new one.
      const [signaled] = await Promise.allSettled([
        getExternalWorkflowHandle(names.workflowId).signal(filesChangedSignal),
      ]);
      if (signaled.status === 'fulfilled') return;
      await sleep('1 second', { summary: 'Before starting the follow-up anew' });
    }
  });
}
