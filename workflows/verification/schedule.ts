import { ParentClosePolicy, startChild } from '@temporalio/workflow';
import { notice, onRequest } from '../activities.ts';
import type { Answered } from '../definitions.ts';
import { orFailure } from '../failures.ts';

/** The worker starts this whenever Temporal and the ledger disagree about the schedule. */
export async function scheduleUpkeep(): Promise<Answered<void>> {
  return orFailure(async () => {
    const { isLost } = await onRequest("Copy Temporal's schedule to the ledger").adoptSchedule();
    if (!isLost) return;
    await onRequest('Restore the schedule from the ledger').restoreSchedule();
    // Only one upkeep runs at a time. The email gets a workflow of its own, so that a mail outage
    // cannot hold up the next one.
    await startChild(scheduleRestoredNotice, {
      staticSummary: 'Email about the restored schedule',
      parentClosePolicy: ParentClosePolicy.ABANDON,
    });
  });
}

export async function scheduleRestoredNotice(): Promise<Answered<void>> {
  return orFailure(() => notice('Tell ops that the schedule is back').announceScheduleRestored());
}
