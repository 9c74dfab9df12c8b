import { UsageProblem } from './problem.ts';
import { MONTHLY_INPUTS } from './verification/inputs.ts';
import { mention, say } from './wording.ts';

const formats = new Map<string, Intl.DateTimeFormat>();

/** `2026-12-01 06:00` on the office's wall clock. */
export function wallClock(instant: Date, timeZone: string): string {
  let format = formats.get(timeZone);
  if (!format) {
    // Swedish is the locale whose short form is ISO 8601.
    format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
    formats.set(timeZone, format);
  }
  return format.format(instant);
}

/** The reverse of `wallClock`. */
export function instantAt(wallTime: string, timeZone: string): Date {
  const asUtc = (text: string): number => Date.parse(`${text.replace(' ', 'T')}Z`);
  const corrected = (guess: Date): Date =>
    new Date(guess.getTime() + asUtc(wallTime) - asUtc(wallClock(guess, timeZone)));
  // The first correction is an hour off if daylight saving starts or ends near that time.
  return corrected(corrected(new Date(asUtc(wallTime))));
}

export function dayIn(instant: Date, timeZone: string): string {
  return wallClock(instant, timeZone).slice(0, 10);
}

/** `March 2026` */
export function monthName(month: string): string {
  return new Date(`${month}-01`).toLocaleDateString('en-US', {
    month: 'long',
    year: 'numeric',
    timeZone: 'UTC',
  });
}

/** `January 2, 2027` */
export function longDate(day: string, locale = 'en-US'): string {
  return new Date(day).toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' });
}

/** `January 2, 2027 at 11:14 PM CST` */
export function longTime(instant: Date, timeZone: string): string {
  const time = instant.toLocaleTimeString('en-US', {
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
    timeZone,
  });
  return `${longDate(dayIn(instant, timeZone))} at ${time.replace(/\s/g, ' ')}`;
}

export function daysSince(instant: Date, now: Date): number {
  return Math.max(0, Math.floor((now.getTime() - instant.getTime()) / 86_400_000));
}

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);
}

export function daysBetween(firstDay: string, lastDay: string): number {
  return (Date.parse(lastDay) - Date.parse(firstDay)) / 86_400_000;
}

export function localTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function monthBefore(month: string): string {
  const [year = 0, number = 0] = month.split('-').map(Number);
  return new Date(Date.UTC(year, number - 2)).toISOString().slice(0, 7);
}

/** A monthly run is labeled with the month before the one it runs in. */
export function periodAt(instant: Date, timeZone: string): string {
  return monthBefore(dayIn(instant, timeZone));
}

export function checkPeriod(period: string, now: Date, timeZone: string): void {
  const next = say`Give ${mention(MONTHLY_INPUTS.period)} a month such as ${monthName(periodAt(now, timeZone))}.`;
  if (!/^20\d{2}-(0[1-9]|1[0-2])$/.test(period)) {
    throw new UsageProblem(`"${period}" is not a period.`, { next });
  }
  // A completed period cannot run again, so a typo here would block that month's real run.
  if (period > dayIn(now, timeZone).slice(0, 7)) {
    throw new UsageProblem(`The period ${period} has not begun yet.`, { next });
  }
}
