// The runs that a schedule should have started, and did not.
import { dayIn, periodAt } from '../calendar.ts';
import type { Run } from '../runs/run.ts';
import { dayOf, FULL_EXPORT, MONTHLY, VERIFICATION_KINDS } from './job.ts';
import { jobStartedBy, type KeptSchedule } from './schedule.ts';
import { dueFirings } from './timing.ts';

export interface MissedRun {
  readonly due: Date;
  /** The period of a monthly run, and the day of any other. */
  readonly label: string;
}

/**
 * A period stays missed until it has a run of its own. Other runs have no period, so they count as
 * missed only until a later run takes their place. The oldest comes first.
 */
export function missedRuns(schedule: KeptSchedule, runs: readonly Run[], now: Date): MissedRun[] {
  const { timing, createdAt } = schedule;
  const { kind } = jobStartedBy(schedule.kind, timing);
  const firings = dueFirings(timing, createdAt, now);
  if (kind === MONTHLY.kind)
    return firings
      .map((due) => ({ due, label: periodAt(due, timing.timeZone) }))
      .filter(({ label }) => !runs.some(({ period }) => period === label));

  const substitutes = runs.filter((run) => canStandIn(run, kind));
  const takesPlaceOf = ({ due, label }: MissedRun, run: Run): boolean =>
    (run.kind === kind && dayOf(run, timing.timeZone) === label) ||
    (run.state !== 'cancelled' && run.startedAt >= due);
  return firings
    .map((due) => ({ due, label: dayIn(due, timing.timeZone) }))
    .filter((missed) => !substitutes.some((run) => takesPlaceOf(missed, run)));
}

/**
 * Any run sends the changes so far, but only a full export sends everyone. One that was rejected or
 * expired counts as missed, because its own item on the list goes with the next run of changes.
 */
function canStandIn({ kind, state }: Run, missedKind: string): boolean {
  if (missedKind !== FULL_EXPORT.kind) return VERIFICATION_KINDS.includes(kind);
  return kind === missedKind && state !== 'rejected' && state !== 'expired';
}

/** Every verification run takes all changes so far, so any later one makes up for a missed period. */
export function isCoveredSince(due: Date, runs: readonly Run[]): boolean {
  return runs.some(
    ({ kind, state, startedAt, summary }) =>
      VERIFICATION_KINDS.includes(kind) &&
      state === 'completed' &&
      startedAt >= due &&
      Boolean(summary?.counts.read),
  );
}
