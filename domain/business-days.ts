import { addDays } from './calendar.ts';

const SUNDAY = 0;
const MONDAY = 1;
const THURSDAY = 4;
const FRIDAY = 5;
const SATURDAY = 6;

// The federal holidays are those of 5 U.S.C. 6103(a).
const HOLIDAYS_BY_DATE = ['01-01', '06-19', '07-04', '11-11', '12-25'];

/** Each falls on its weekday, in the seven days that begin with `from`. */
const HOLIDAYS_BY_WEEKDAY = [
  { name: 'Birthday of Martin Luther King, Jr.', weekday: MONDAY, from: '01-15' },
  { name: "Washington's Birthday", weekday: MONDAY, from: '02-15' },
  { name: 'Memorial Day', weekday: MONDAY, from: '05-25' },
  { name: 'Labor Day', weekday: MONDAY, from: '09-01' },
  { name: 'Columbus Day', weekday: MONDAY, from: '10-08' },
  { name: 'Thanksgiving Day', weekday: THURSDAY, from: '11-22' },
];

/** Counts from the day after `day`, and skips weekends and federal holidays. */
export function addBusinessDays(day: string, count: number): string {
  let reached = day;
  for (let left = count; left > 0;) {
    reached = addDays(reached, 1);
    if (isBusinessDay(reached)) left--;
  }
  return reached;
}

function isBusinessDay(day: string): boolean {
  const weekday = new Date(day).getUTCDay();
  if (weekday === SATURDAY || weekday === SUNDAY) return false;
  const hasHolidayAt = (offset: number): boolean =>
    HOLIDAYS_BY_DATE.includes(addDays(day, offset).slice(5));
  // A holiday on a weekend is observed on the nearest weekday.
  const isObserved =
    (weekday === FRIDAY && hasHolidayAt(1)) || (weekday === MONDAY && hasHolidayAt(-1));
  if (hasHolidayAt(0) || isObserved) return false;
  return !HOLIDAYS_BY_WEEKDAY.some((holiday) => {
    const first = `${day.slice(0, 4)}-${holiday.from}`;
    return holiday.weekday === weekday && day >= first && day < addDays(first, 7);
  });
}
