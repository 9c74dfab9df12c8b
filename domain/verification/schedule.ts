// While Temporal has a schedule, Temporal's version is the one that counts, and the ledger keeps a
// copy of it. When Temporal does not have it, the copy says whether it was lost or removed.
import type { Action } from '../actions.ts';
import type { Job } from '../runs/job.ts';
import { CHANGES, FULL_EXPORT, MONTHLY } from './job.ts';
import { isOnSameDays, isSameTiming, timingInWords, type Cadence, type Timing } from './timing.ts';

/** An office can have one schedule of each kind. */
export const SCHEDULE_KINDS = ['changes', 'full'] as const;

export type ScheduleKind = (typeof SCHEDULE_KINDS)[number];

/** A schedule as Temporal has it now. */
export interface LiveSchedule {
  readonly timing: Timing;
  readonly paused: boolean;
  readonly createdAt: Date;
  readonly nextRuns: readonly Date[];
}

/** The ledger's copy of a schedule. */
export interface KeptSchedule {
  readonly kind: ScheduleKind;
  readonly timing: Timing;
  readonly pausedAt: Date | null;
  /** Runs are due from this time on. Restoring the schedule does not change it. */
  readonly createdAt: Date;
  readonly removedAt: Date | null;
}

export type ScheduleStatus = Timing & {
  readonly id: string;
  readonly schedule: ScheduleKind;
  readonly paused: boolean;
  readonly nextRuns: readonly Date[];
  /** Periods for monthly runs, and days for any others. */
  readonly missed: readonly string[];
};

/** The schedule that was asked about, and the office's other one if it has two. */
export type ScheduleReport = ScheduleStatus & { readonly other: ScheduleStatus | null };

/** The schedule that a command means when it names none. */
export const DEFAULT_SCHEDULE: ScheduleKind = 'changes';

interface ScheduleTerms {
  jobAt(every: Cadence): Job;
  /** What a sentence calls it, after "the" or an adjective. */
  readonly noun: string;
  readonly other: ScheduleKind;
}

export const SCHEDULES: Readonly<Record<ScheduleKind, ScheduleTerms>> = {
  changes: {
    // Changes that are sent every month go in monthly runs, which have periods.
    jobAt: (every) => (every === 'month' ? MONTHLY : CHANGES),
    noun: 'schedule',
    other: 'full',
  },
  full: { jobAt: () => FULL_EXPORT, noun: 'schedule for the full export', other: 'changes' },
};

export function jobStartedBy(kind: ScheduleKind, { every }: Pick<Timing, 'every'>): Job {
  return SCHEDULES[kind].jobAt(every);
}

export function unlessRemoved(kept: KeptSchedule | undefined): KeptSchedule | undefined {
  return kept?.removedAt ? undefined : kept;
}

/** What the ledger's copy of Temporal's schedule should be, given the copy that it has now. */
export function copyOf(
  kind: ScheduleKind,
  live: LiveSchedule,
  kept: KeptSchedule | undefined,
  now: Date,
): KeptSchedule {
  const earlier = unlessRemoved(kept);
  return {
    kind,
    timing: live.timing,
    pausedAt: live.paused ? (earlier?.pausedAt ?? now) : null,
    createdAt: earlier ? dueFrom(earlier, live.timing, now) : live.createdAt,
    removedAt: null,
  };
}

/**
 * When a schedule moves to other days, no run was due on those days in the past. A monthly run's
 * period is the same whichever day it runs on, so the earlier periods stay due.
 */
function dueFrom(earlier: KeptSchedule, timing: Timing, now: Date): Date {
  const staysMonthly = [earlier.timing, timing].every(
    (each) => jobStartedBy(earlier.kind, each) === MONTHLY,
  );
  return staysMonthly || isOnSameDays(earlier.timing, timing) ? earlier.createdAt : now;
}

/** Whether Temporal and the ledger agree. They also do if neither has the schedule. */
export function isInStep(live: LiveSchedule | undefined, kept: KeptSchedule | undefined): boolean {
  const copy = unlessRemoved(kept);
  if (!live || !copy) return !live && !copy;
  return live.paused === (copy.pausedAt !== null) && isSameTiming(live.timing, copy.timing);
}

const ADJECTIVES: Readonly<Record<Cadence, string>> = {
  week: 'weekly',
  '2weeks': 'biweekly',
  month: 'monthly',
  quarter: 'quarterly',
};

/** "monthly schedule", "weekly schedule" or "quarterly schedule for the full export" */
export function scheduleName(kind: ScheduleKind, { every }: Pick<Timing, 'every'>): string {
  return `${ADJECTIVES[every]} ${SCHEDULES[kind].noun}`;
}

export function scheduleInWords({ kind, timing, pausedAt }: KeptSchedule): string {
  return `${jobStartedBy(kind, timing).title}: ${timingInWords(timing)}${pausedAt ? ', paused' : ''}`;
}

/** The next step `ssnv schedule VERB`, for this schedule. */
export function scheduleAction(verb: string, kind: ScheduleKind): Action {
  return { do: 'schedule', command: kind === DEFAULT_SCHEDULE ? verb : `${verb} ${kind}` };
}

/** The `ssnv schedule set` that gives this timing. */
export function settingAgain(kind: ScheduleKind, timing: Timing): Action {
  const day = timing.every === '2weeks' ? timing.from : timing.day;
  const options = `--every ${timing.every} --day ${day} --time ${timing.time}`;
  return { do: 'schedule', command: `set ${kind} ${options}` };
}
