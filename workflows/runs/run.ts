import {
  allHandlersFinished,
  CancellationScope,
  condition,
  isCancellation,
  workflowInfo,
} from '@temporalio/workflow';
import type { OpenedRun, RunRequest } from '../../activities/runs/open-run.ts';
import type { EndState } from '../../domain/runs/run.ts';
import { bookkeeping, notice } from '../activities.ts';
import type { RunOutcome } from '../definitions.ts';
import { bestEffort, isRunEnded } from '../failures.ts';
import { statusBoard, type ShowStatus } from '../status.ts';
import { opsAlerts } from './ops-alerts.ts';
import { parkAndRetry, type Step } from './park-and-retry.ts';

export interface RunHandle extends OpenedRun {
  readonly step: Step;
  readonly show: ShowStatus;
  readonly isScheduled: boolean;
}

/**
 * Opens a run in the ledger, calls `process` to take it through its steps, and then ends it in the
 * ledger with the state that it reached. If the job has a `followUp`, that is called once the run's
 * files have been delivered.
 */
export async function withRun<Request extends RunRequest>(
  request: Request,
  process: (run: RunHandle) => Promise<EndState>,
  followUp?: (runId: string, workflowId: string) => Promise<void>,
): Promise<RunOutcome> {
  const show = statusBoard();
  const scheduledAt = scheduledTime();
  const opened = await CancellationScope.nonCancellable(() =>
    bookkeeping('Open the run').openRun(request, scheduledAt),
  );
  if ('refusal' in opened) {
    show('refused');
    if (scheduledAt !== null)
      await bestEffort(
        notice('Say that the scheduled run did not start').announceSkipped(opened.refusal),
      );
    return { state: 'refused', message: opened.refusal, problem: opened.problem };
  }

  show('selecting', { run: opened.id });
  const alerts = opsAlerts(opened.id);
  const run = {
    ...opened,
    show,
    isScheduled: scheduledAt !== null,
    step: parkAndRetry(opened.id, opened.steps, show, alerts),
  };
  const reached = await process(run).catch((error: unknown): EndState => {
    if (isCancellation(error) || isRunEnded(error)) return 'cancelled';
    throw error;
  });

  return CancellationScope.nonCancellable(async () => {
    const { state, awaitsUpload } = await bookkeeping(`End the run as ${reached}`).endRun(
      run.id,
      reached,
    );
    show(state);
    // The follow-up starts here rather than in a step, because a run that is cancelled after its
    // file was delivered needs one too.
    if (awaitsUpload) await followUp?.(run.id, workflowInfo().workflowId);
    if (state !== 'completed')
      await bestEffort(notice(`Say that it is ${state}`).announceEnd(run.id));
    await alerts.finished();
    await condition(allHandlersFinished);
    return { state, runId: run.id };
  });
}

/** When the Schedule meant this workflow to start, however late it did. Null if started by hand. */
function scheduledTime(): string | null {
  const attributes = workflowInfo().typedSearchAttributes;
  return (
    attributes.get({ name: 'TemporalScheduledStartTime', type: 'DATETIME' })?.toISOString() ?? null
  );
}
