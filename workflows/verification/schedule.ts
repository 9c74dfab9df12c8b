import { ParentClosePolicy, startChild } from '@temporalio/workflow';
import type { ScheduleKind } from '../../domain/verification/schedule.ts';
import { notice, onRequest } from '../activities.ts';
import type { Answered } from '../definitions.ts';
import { orFailure } from '../failures.ts';

/** The worker starts this whenever Temporal and the ledger disagree about a schedule. */
export async function scheduleUpkeep(): Promise<Answered<void>> {
  return orFailure(async () => {
    await keepInStep('changes');
    await keepInStep('full');
  });
}

async function keepInStep(kind: ScheduleKind): Promise<void> {
  const { isLost } = await onRequest(`Copy the schedule "${kind}" to the ledger`).adoptSchedule(
    kind,
  );
  if (!isLost) return;
  await onRequest(`Restore the schedule "${kind}" from the ledger`).restoreSchedule(kind);
  // Only one upkeep runs at a time. The email gets a workflow of its own, so that a mail outage
  // cannot hold up the next one.
  await startChild(scheduleRestoredNotice, {
    args: [kind],
    staticSummary: 'Email about the restored schedule',
    parentClosePolicy: ParentClosePolicy.ABANDON,
  });
}

export async function scheduleRestoredNotice(kind: ScheduleKind): Promise<Answered<void>> {
  return orFailure(() =>
    notice('Tell ops that the schedule is back').announceScheduleRestored(kind),
  );
}
