// Reading the schedules, and explaining why one is not there.
import { CHECK_SETUP } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { missedRuns } from '../../domain/verification/missed-runs.ts';
import {
  copyOf,
  DEFAULT_SCHEDULE,
  scheduleAction,
  scheduleName,
  SCHEDULES,
  settingAgain,
  type ScheduleKind,
  type ScheduleReport,
  type ScheduleStatus,
} from '../../domain/verification/schedule.ts';
import { say } from '../../domain/wording.ts';
import { unlessDenied } from '../../store/integrity/caveats.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import { keptSchedule } from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { ActionContext } from '../context.ts';

/** With no kind, it shows the schedule for changes, or else the only one that the office has. */
export async function showSchedule(
  context: ActionContext,
  asked?: ScheduleKind,
): Promise<ScheduleReport> {
  const kind = asked ?? DEFAULT_SCHEDULE;
  const status = await scheduleStatus(context, kind);
  const other = await scheduleStatus(context, SCHEDULES[kind].other);
  if (status) return { ...status, other };
  const isOnlyOther = other && !asked && !(await lostSchedule(context, kind));
  if (isOnlyOther) return { ...other, other: null };
  throw await noSchedule(context, kind, 'show');
}

/** Null if Temporal does not have the schedule. */
export async function scheduleStatus(
  context: ActionContext,
  kind: ScheduleKind,
): Promise<ScheduleStatus | null> {
  const now = new Date();
  const schedule = await scheduleOf(context, kind);
  const live = await schedule.describe();
  if (!live) return null;
  // An approver's account cannot read the ledger's copy, and goes by Temporal alone.
  const kept = await unlessDenied(keptSchedule(context.ledger, kind));
  const missed = missedRuns(copyOf(kind, live, kept, now), await allRuns(context.ledger), now);
  return {
    id: schedule.id,
    schedule: kind,
    paused: live.paused,
    ...live.timing,
    nextRuns: live.paused ? [] : live.nextRuns.slice(0, 3),
    missed: missed.map(({ label }) => label),
  };
}

export async function scheduleOf(
  context: ActionContext,
  kind: ScheduleKind,
): Promise<TemporalSchedule> {
  return new TemporalSchedule(await context.temporal(), context.settings, kind);
}

/** For a schedule that Temporal does not have: the problem to show, if the ledger still has it. */
export async function lostSchedule(
  { ledger }: ActionContext,
  kind: ScheduleKind,
): Promise<Problem | undefined> {
  const kept = await unlessDenied(keptSchedule(ledger, kind));
  if (!kept || kept.removedAt) return undefined;
  return new Problem(`Temporal has lost the ${scheduleName(kind, kept.timing)}.`, {
    next: say`A running worker restores it within seconds. To check on the worker: ${CHECK_SETUP}`,
  });
}

/** Says why Temporal does not have the schedule on which someone tried `ssnv schedule VERB`. */
export async function noSchedule(
  context: ActionContext,
  kind: ScheduleKind,
  verb: string,
): Promise<Problem> {
  const lost = await lostSchedule(context, kind);
  if (lost) return lost;
  if (kind === DEFAULT_SCHEDULE && (await (await scheduleOf(context, 'full')).describe()))
    return new Problem('There is no schedule for changes, only one for the full export.', {
      next: say`If you mean that one, name it: ${scheduleAction(verb, 'full')}`,
    });
  const removed = await unlessDenied(keptSchedule(context.ledger, kind));
  if (removed)
    return new Problem(`The ${scheduleName(kind, removed.timing)} was removed.`, {
      next: say`To have it back: ${settingAgain(kind, removed.timing)}`,
    });
  const name = kind === DEFAULT_SCHEDULE ? 'monthly schedule' : SCHEDULES[kind].noun;
  return new Problem(`There is no ${name} yet.`, {
    next: say`Create it with: ${scheduleAction('set', kind)}`,
  });
}
