import { expect, test } from 'vitest';
import { periodAt } from '../../domain/calendar.ts';
import { isCalendarDate } from '../../domain/dates.ts';

test.each([
  ['2026-12-01T03:00:00Z', 'America/Los_Angeles', '2026-10'],
  ['2026-11-30T20:00:00Z', 'Pacific/Guam', '2026-11'],
  ['2027-01-01T12:00:00Z', 'UTC', '2026-12'],
])('at %s in %s the period is %s', (instant, zone, period) => {
  expect(periodAt(new Date(instant), zone)).toBe(period);
});

test.each([1900, 1999, 2000, 2024])(
  "the days of %i are those of JavaScript's own calendar",
  (year) => {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const iso = `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
        expect(isCalendarDate(iso), iso).toBe(
          new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(iso),
        );
      }
    }
  },
);
