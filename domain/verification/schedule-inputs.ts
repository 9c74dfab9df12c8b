// What a person gives to set a schedule, and how it is checked.
import { addDays, dayIn, longDate } from '../calendar.ts';
import { declareInputs, type Answers } from '../inputs.ts';
import { UsageProblem } from '../problem.ts';
import { readTypedDate } from '../typed-dates.ts';
import { mention, say } from '../wording.ts';
import { firingOn, weekdayOf, WEEKDAYS, type Timing, type Weekday } from './timing.ts';

export const SCHEDULE_INPUTS = declareInputs({
  every: {
    kind: 'choice',
    label: 'How often',
    options: [
      ['week', 'Every week'],
      ['2weeks', 'Every two weeks'],
      ['month', 'Every month'],
      ['quarter', 'Every quarter'],
    ],
    default: 'month',
    isUnmarked: true,
    placeholder: 'cadence',
    help: 'how often',
  },
  day: {
    kind: 'text',
    label: 'Day',
    help: '1-28 for month and quarter (default: 1); a weekday for week and 2weeks (default: monday); or, for 2weeks, the date of the first run',
    hint: 'For a month or a quarter, 1 to 28. For weeks, a weekday such as Friday. For two weeks, you can give the date of the first run instead, such as 10/1/2027. If empty, it is the 1st, or Monday.',
  },
  time: {
    kind: 'text',
    label: 'Time',
    default: '06:00',
    isUnmarked: true,
    placeholder: 'HH:MM',
    help: "the time in the office's time zone",
    hint: "As HH:MM on the 24-hour clock, in the office's time zone",
  },
});

export type TimingRequest = Partial<Answers<typeof SCHEDULE_INPUTS>>;

interface Circumstances {
  readonly now: Date;
  readonly timeZone: string;
  /** The timing that is being replaced, if any. */
  readonly current?: Timing;
}

const DAY = mention(SCHEDULE_INPUTS.day);
const TIME = mention(SCHEDULE_INPUTS.time);

export function timingFrom(request: TimingRequest, circumstances: Circumstances): Timing {
  const { every = SCHEDULE_INPUTS.every.default, day } = request;
  const clock = {
    time: checkedTime(request.time ?? SCHEDULE_INPUTS.time.default),
    timeZone: circumstances.timeZone,
  };
  if (every === 'month' || every === 'quarter')
    return { every, day: checkedDayOfMonth(day ?? '1'), ...clock };
  if (every === 'week') return { every, day: checkedWeekday(day ?? 'monday'), ...clock };
  const from = firstOfTwoWeeks(day ?? 'monday', clock.time, circumstances);
  return { every, day: weekdayOf(from), from, ...clock };
}

function checkedTime(time: string): string {
  if (!/^([01]?\d|2[0-3]):[0-5]\d$/.test(time)) {
    throw new UsageProblem(`"${time}" is not a time.`, {
      next: say`Give ${TIME} as HH:MM on the 24-hour clock, such as 06:00.`,
    });
  }
  if (/^0?[12]:/.test(time)) {
    throw new UsageProblem(`Daylight saving can skip or repeat ${time}.`, {
      next: 'Choose a time before 01:00, or from 03:00.',
      input: SCHEDULE_INPUTS.time,
    });
  }
  return time.padStart(5, '0');
}

function checkedDayOfMonth(day: string): number {
  if (/^(0?[1-9]|1\d|2[0-8])$/.test(day)) return Number(day);
  const advice = say`Give ${DAY} a number from 1 to 28.`;
  throw new UsageProblem(`"${day}" is not a day that every month has.`, {
    next: weekdayNamed(day)
      ? [advice, say` For a weekday, choose ${mention(SCHEDULE_INPUTS.every, 'week')}.`]
      : advice,
  });
}

/** Takes the whole name or its first three letters or more, in any letter case. */
function weekdayNamed(text: string): Weekday | undefined {
  const start = text.trim().toLowerCase();
  return start.length < 3 ? undefined : WEEKDAYS.find((name) => name.startsWith(start));
}

function checkedWeekday(day: string): Weekday {
  const weekday = weekdayNamed(day);
  if (weekday) return weekday;
  throw new UsageProblem(`"${day}" is not a day of the week.`, {
    next: say`Give ${DAY} a weekday's name, such as friday.`,
  });
}

/** The date of the first run, from a date or from a weekday's name. */
function firstOfTwoWeeks(
  day: string,
  time: string,
  { now, timeZone, current }: Circumstances,
): string {
  const today = dayIn(now, timeZone);
  const weekday = weekdayNamed(day);
  if (!weekday) return checkedFirstDate(day, today);
  // Someone who changes only the time does not mean to move the runs to the other week.
  if (current?.every === '2weeks' && current.day === weekday) return current.from;
  let first = today;
  while (weekdayOf(first) !== weekday || firingOn(first, { time, timeZone }) <= now)
    first = addDays(first, 1);
  return first;
}

function checkedFirstDate(text: string, today: string): string {
  const next = say`Give ${DAY} a weekday's name, or the date of the first run, such as ${longDate(addDays(today, 1))}.`;
  const read = readTypedDate(text);
  if ('fault' in read)
    throw new UsageProblem(`"${text}" is neither a day of the week nor a date. ${read.fault}`, {
      next,
    });
  const day = read.date;
  if (!day.startsWith('20'))
    throw new UsageProblem(`"${text}" is not a date in this century.`, { next });
  // Nothing runs before this date, so a mistyped year would stop all verification unnoticed.
  if (day > addDays(today, 183))
    throw new UsageProblem(`${day} is more than six months away.`, { next });
  return day;
}
