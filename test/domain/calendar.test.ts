import { expect, test } from 'vitest';
import { periodAt } from '../../domain/calendar.ts';
import { isCalendarDate } from '../../domain/dates.ts';
import { dueAt, duePeriods } from '../../domain/verification/schedule.ts';

test.each([
  ['2026-12-01T03:00:00Z', 'America/Los_Angeles', '2026-10'],
  ['2026-11-30T20:00:00Z', 'Pacific/Guam', '2026-11'],
  ['2027-01-01T12:00:00Z', 'UTC', '2026-12'],
])('at %s in %s the period is %s', (instant, zone, period) => {
  expect(periodAt(new Date(instant), zone)).toBe(period);
});

test('a period is due once its firing time has passed since the schedule was made', () => {
  const timing = { day: 1, time: '06:00', timeZone: 'America/Chicago' };
  const created = new Date('2026-10-15T00:00:00Z');
  expect(duePeriods(timing, created, new Date('2027-01-01T11:59:00Z'))).toEqual([
    '2026-10',
    '2026-11',
  ]);
  expect(duePeriods(timing, created, new Date('2027-01-01T12:01:00Z'))).toEqual([
    '2026-10',
    '2026-11',
    '2026-12',
  ]);
});

test('a period is not due during the minute in which it fires', () => {
  const timing = { day: 1, time: '06:00', timeZone: 'UTC' };
  const created = new Date('2026-12-15T00:00:00Z');
  expect(duePeriods(timing, created, new Date('2027-01-01T06:00:59Z'))).toEqual([]);
});

test.each([
  ['2026-12', 1, '2027-01-01T12:00:00.000Z'],
  ['2026-02', 8, '2026-03-08T11:00:00.000Z'],
  ['2026-10', 1, '2026-11-01T12:00:00.000Z'],
])('in Chicago, %s is due on day %i at %s', (period, day, instant) => {
  const timing = { day, time: '06:00', timeZone: 'America/Chicago' };
  expect(dueAt(period, timing).toISOString()).toBe(instant);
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
