import { monthBefore, wallClock } from '../calendar.ts';
import { UsageProblem } from '../problem.ts';

export interface Timing {
  readonly day: number;
  readonly time: string;
  readonly timeZone: string;
}

/**
 * The periods that the Schedule should have started by now. We work them out ourselves, because
 * Temporal does not count the runs that a paused Schedule skipped.
 */
export function duePeriods({ day, time, timeZone }: Timing, createdAt: Date, now: Date): string[] {
  const from = wallClock(createdAt, timeZone);
  const to = wallClock(now, timeZone);
  const periods: string[] = [];
  for (let month = to.slice(0, 7); month >= from.slice(0, 7); month = monthBefore(month)) {
    const firesAt = `${month}-${String(day).padStart(2, '0')} ${time}`;
    if (from < firesAt && firesAt < to) periods.unshift(monthBefore(month));
  }
  return periods;
}

export interface ScheduleStatus extends Timing {
  readonly id: string;
  readonly paused: boolean;
  readonly nextRuns: readonly Date[];
  readonly missed: readonly string[];
}

export function calendarOf({ day, time }: { readonly day: string; readonly time: string }): {
  dayOfMonth: number;
  hour: number;
  minute: number;
} {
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
  const [hour = 0, minute = 0] = time.split(':').map(Number);
  if (hour === 1 || hour === 2) {
    throw new UsageProblem(`Daylight saving can skip or repeat ${time}.`, {
      next: 'Choose a time before 01:00, or from 03:00.',
    });
  }
  return { dayOfMonth: Number(day), hour, minute };
}
