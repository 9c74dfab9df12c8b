// While Temporal has a schedule, Temporal's version is the one that counts, and the ledger keeps a
// copy of it. When Temporal does not have it, the copy says whether it was lost or removed.
import { instantAt, monthAfter, monthBefore, wallClock } from '../calendar.ts';
import { UsageProblem } from '../problem.ts';
import type { Run } from '../runs/run.ts';
import { VERIFICATION_KINDS } from './job.ts';

/** The ledger stores this as JSON. `every` names the cadence, which decides the other fields. */
export interface Timing {
  readonly every: 'month';
  readonly day: number;
  readonly time: string;
  readonly timeZone: string;
}

/** A schedule as Temporal has it now. */
export interface LiveSchedule {
  readonly timing: Timing;
  readonly paused: boolean;
  readonly createdAt: Date;
  readonly nextRuns: readonly Date[];
}

/** The ledger's copy of a schedule. */
export interface KeptSchedule {
  /** The kind of run that it starts. */
  readonly kind: string;
  readonly timing: Timing;
  readonly pausedAt: Date | null;
  /** Periods are due from this time on. Restoring the schedule does not change it. */
  readonly createdAt: Date;
  readonly removedAt: Date | null;
}

export interface ScheduleStatus extends Timing {
  readonly id: string;
  readonly paused: boolean;
  readonly nextRuns: readonly Date[];
  readonly missed: readonly string[];
}

export function unlessRemoved(kept: KeptSchedule | undefined): KeptSchedule | undefined {
  return kept?.removedAt ? undefined : kept;
}

/** What the ledger's copy of Temporal's schedule should be, given the copy that it has now. */
export function copyOf(
  kind: string,
  live: LiveSchedule,
  kept: KeptSchedule | undefined,
  now: Date,
): KeptSchedule {
  const earlier = unlessRemoved(kept);
  return {
    kind,
    timing: live.timing,
    pausedAt: live.paused ? (earlier?.pausedAt ?? now) : null,
    createdAt: earlier?.createdAt ?? live.createdAt,
    removedAt: null,
  };
}

/** Whether Temporal and the ledger agree. They also do if neither has the schedule. */
export function isInStep(live: LiveSchedule | undefined, kept: KeptSchedule | undefined): boolean {
  const copy = unlessRemoved(kept);
  if (!live || !copy) return !live && !copy;
  return (
    live.paused === (copy.pausedAt !== null) &&
    JSON.stringify(live.timing) === JSON.stringify(copy.timing)
  );
}

export function timingInWords({ day, time, timeZone }: Timing): string {
  return `day ${day} of each month at ${time} (${timeZone})`;
}

export function scheduleInWords({ timing, pausedAt }: KeptSchedule): string {
  return `${timingInWords(timing)}${pausedAt ? ', paused' : ''}`;
}

/**
 * The periods that the Schedule should have started by now. We work them out ourselves, because
 * Temporal does not count the runs that a paused Schedule skipped. A period is not yet due during
 * the minute in which the Schedule fires.
 */
export function duePeriods(timing: Timing, createdAt: Date, now: Date): string[] {
  const from = wallClock(createdAt, timing.timeZone);
  const to = wallClock(now, timing.timeZone);
  const periods: string[] = [];
  for (let month = to.slice(0, 7); month >= from.slice(0, 7); month = monthBefore(month)) {
    const firesAt = firingIn(month, timing);
    if (from < firesAt && firesAt < to) periods.unshift(monthBefore(month));
  }
  return periods;
}

export function periodsWithoutRun(
  { timing, createdAt }: KeptSchedule,
  runs: readonly Run[],
  now: Date,
): string[] {
  return duePeriods(timing, createdAt, now).filter(
    (period) => !runs.some((run) => run.period === period),
  );
}

/** When the schedule starts the run for this period. */
export function dueAt(period: string, timing: Timing): Date {
  return instantAt(firingIn(monthAfter(period), timing), timing.timeZone);
}

/** Every verification run takes all changes so far, so any later one makes up for a missed one. */
export function isCoveredSince(due: Date, runs: readonly Run[]): boolean {
  return runs.some(
    ({ kind, state, startedAt, summary }) =>
      VERIFICATION_KINDS.includes(kind) &&
      state === 'completed' &&
      startedAt >= due &&
      Boolean(summary?.counts.read),
  );
}

function firingIn(month: string, { day, time }: Timing): string {
  return `${month}-${String(day).padStart(2, '0')} ${time}`;
}

export function calendarOf({ day, time }: Timing): {
  dayOfMonth: number;
  hour: number;
  minute: number;
} {
  const [hour = 0, minute = 0] = time.split(':').map(Number);
  return { dayOfMonth: day, hour, minute };
}

/** Checks the options of `schedule set`. */
export function timingFrom(
  { day, time }: { readonly day: string; readonly time: string },
  timeZone: string,
): Timing {
  if (!/^(0?[1-9]|1\d|2[0-8])$/.test(day)) {
    throw new UsageProblem(`"${day}" is not a day that every month has.`, {
      next: 'Give --day a number from 1 to 28.',
    });
  }
  if (!/^([01]?\d|2[0-3]):[0-5]\d$/.test(time)) {
    throw new UsageProblem(`"${time}" is not a time.`, {
      next: 'Give --time as HH:MM on the 24-hour clock, such as 06:00.',
    });
  }
  if (/^0?[12]:/.test(time)) {
    throw new UsageProblem(`Daylight saving can skip or repeat ${time}.`, {
      next: 'Choose a time before 01:00, or from 03:00.',
    });
  }
  return { every: 'month', day: Number(day), time: time.padStart(5, '0'), timeZone };
}
