// Translates a timing into the spec of a Temporal Schedule, and back.
import {
  DAYS_OF_WEEK,
  type CalendarSpec,
  type ScheduleSpec,
  type ScheduleSpecDescription,
} from '@temporalio/client';
import { addDays, wallClock } from '../../domain/calendar.ts';
import {
  firingOn,
  weekdayOf,
  WEEKDAYS,
  type Timing,
  type Weekday,
} from '../../domain/verification/timing.ts';

const HOUR_MS = 3_600_000;
const TWO_WEEKS_MS = 14 * 24 * HOUR_MS;
const FIRST_MONTHS_OF_QUARTERS = ['JANUARY', 'APRIL', 'JULY', 'OCTOBER'] as const;

export function specOf(timing: Timing): ScheduleSpec {
  const [hour = 0, minute = 0] = timing.time.split(':').map(Number);
  const onDays = (days: CalendarSpec): ScheduleSpec => ({
    calendars: [{ ...days, hour, minute }],
    timezone: timing.timeZone,
  });
  switch (timing.every) {
    case 'week':
      return onDays({ dayOfWeek: DAYS_OF_WEEK[WEEKDAYS.indexOf(timing.day)] });
    case '2weeks':
      return everyTwoWeeks(timing, hour, minute);
    case 'month':
      return onDays({ dayOfMonth: timing.day });
    case 'quarter':
      return onDays({ dayOfMonth: timing.day, month: [...FIRST_MONTHS_OF_QUARTERS] });
  }
}

/**
 * A calendar cannot say "every second week", and an interval counts in UTC, so it drifts by an hour
 * with daylight saving. This spec therefore has one 14-day interval for each offset that the time
 * zone can have, and skips every firing at which the wall clock shows the wrong time. Temporal reads
 * `skip` in the time zone, so exactly one of the intervals fires.
 */
function everyTwoWeeks(
  timing: Extract<Timing, { every: '2weeks' }>,
  hour: number,
  minute: number,
): ScheduleSpec {
  const firstYear = Array.from({ length: 26 }, (_, index) =>
    firingOn(addDays(timing.from, index * 14), timing).getTime(),
  );
  // The hour before and the hour after keep it firing if a law changes the zone's offset.
  const offsets = new Set(
    firstYear.flatMap((at) => [at - HOUR_MS, at, at + HOUR_MS]).map((at) => at % TWO_WEEKS_MS),
  );
  return {
    intervals: [...offsets].map((offset) => ({ every: TWO_WEEKS_MS, offset })),
    skip: [
      { hour: allBut(hour, 24), minute: '*', second: '*' },
      { hour: '*', minute: allBut(minute, 60), second: '*' },
    ],
    startAt: firingOn(timing.from, timing),
    timezone: timing.timeZone,
  };
}

function allBut(value: number, count: number): { start: number; end: number }[] {
  const ranges = [
    { start: 0, end: value - 1 },
    { start: value + 1, end: count - 1 },
  ];
  return ranges.filter(({ start, end }) => start <= end);
}

export function timingOf(spec: ScheduleSpecDescription): Timing {
  const timeZone = spec.timezone || 'UTC';
  if (spec.startAt && spec.intervals?.[0]?.every === TWO_WEEKS_MS) {
    const [from = '', time = ''] = wallClock(spec.startAt, timeZone).split(' ');
    return { every: '2weeks', day: weekdayOf(from), from, time, timeZone };
  }

  const [calendar] = spec.calendars ?? [];
  const time = [calendar?.hour, calendar?.minute]
    .map((ranges) => String(ranges?.[0]?.start ?? 0).padStart(2, '0'))
    .join(':');
  // Temporal describes a field that was left open as one range, from its first value to its last.
  const [weekdays] = calendar?.dayOfWeek ?? [];
  if (weekdays && weekdays.start === weekdays.end)
    return { every: 'week', day: weekdays.start.toLowerCase() as Weekday, time, timeZone };
  const every = calendar?.month.length === FIRST_MONTHS_OF_QUARTERS.length ? 'quarter' : 'month';
  return { every, day: calendar?.dayOfMonth[0]?.start ?? 1, time, timeZone };
}
