// When a schedule fires. The arithmetic is on calendar days and the office's wall clock, so neither
// daylight saving nor the turn of a year can shift it.
import { addDays, dayIn, daysBetween, instantAt, longDate } from '../calendar.ts';
import { capitalized } from '../words.ts';

/** In the order of `Date.getUTCDay`. */
export const WEEKDAYS = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
] as const;

export type Weekday = (typeof WEEKDAYS)[number];

/** The ledger stores this as JSON. `every` names the cadence, which decides the other fields. */
export type Timing = { readonly time: string; readonly timeZone: string } & (
  | { readonly every: 'month' | 'quarter'; readonly day: number }
  | { readonly every: 'week'; readonly day: Weekday }
  /** `from` is the date of the first run, which decides the weeks. */
  | { readonly every: '2weeks'; readonly day: Weekday; readonly from: string }
);

export type Cadence = Timing['every'];

const MINUTE_MS = 60_000;

export function weekdayOf(day: string): Weekday {
  return WEEKDAYS[new Date(day).getUTCDay()] as Weekday;
}

function firesOn(day: string, timing: Timing): boolean {
  const dayOfMonth = Number(day.slice(8));
  const month = Number(day.slice(5, 7));
  switch (timing.every) {
    case 'week':
      return weekdayOf(day) === timing.day;
    case '2weeks':
      return day >= timing.from && daysBetween(timing.from, day) % 14 === 0;
    case 'month':
      return dayOfMonth === timing.day;
    case 'quarter':
      return dayOfMonth === timing.day && month % 3 === 1;
  }
}

export function firingOn(day: string, { time, timeZone }: Pick<Timing, 'time' | 'timeZone'>): Date {
  return instantAt(`${day} ${time}`, timeZone);
}

/**
 * The times at which the schedule should have fired by now. We work them out ourselves, because
 * Temporal does not count the runs that a paused Schedule skipped. A run is not yet due during the
 * minute in which the Schedule fires.
 */
export function dueFirings(timing: Timing, since: Date, now: Date): Date[] {
  const firings: Date[] = [];
  const today = dayIn(now, timing.timeZone);
  for (let day = dayIn(since, timing.timeZone); day <= today; day = addDays(day, 1))
    if (firesOn(day, timing)) firings.push(firingOn(day, timing));
  return firings.filter((at) => at > since && now.getTime() - at.getTime() >= MINUTE_MS);
}

export function isOnSameDays(one: Timing, other: Timing): boolean {
  if (one.every === '2weeks' && other.every === '2weeks') return one.from === other.from;
  return one.every === other.every && one.day === other.day;
}

export function isSameTiming(one: Timing, other: Timing): boolean {
  return isOnSameDays(one, other) && one.time === other.time && one.timeZone === other.timeZone;
}

export function timingInWords(timing: Timing): string {
  return `${daysInWords(timing)} at ${timing.time} (${timing.timeZone})`;
}

function daysInWords(timing: Timing): string {
  switch (timing.every) {
    case 'week':
      return `every ${capitalized(timing.day)}`;
    case '2weeks':
      return `every second ${capitalized(timing.day)} from ${longDate(timing.from)},`;
    case 'month':
      return `day ${timing.day} of each month`;
    case 'quarter':
      return `day ${timing.day} of January, April, July and October`;
  }
}
