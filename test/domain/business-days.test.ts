import { expect, test } from 'vitest';
import { addBusinessDays } from '../../domain/business-days.ts';
import { addDays } from '../../domain/calendar.ts';
import { letterDeadlines } from '../../domain/verification/letter-deadline.ts';

test('the weekdays that are skipped in 2027 are its federal holidays, as observed', () => {
  const days = Array.from({ length: 365 }, (_, index) => addDays('2027-01-01', index));
  const skipped = days.filter(
    (day) => new Date(day).getUTCDay() % 6 !== 0 && addBusinessDays(addDays(day, -1), 1) !== day,
  );
  expect(skipped.map((day) => day.slice(5)).join(' ')).toBe(
    '01-01 01-18 02-15 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24 12-31',
  );
});

test("a first letter's deadline is counted in the office's time zone", () => {
  const deadline = (now, changes = {}, days = 5) =>
    letterDeadlines(
      { cases: { firstLetterBusinessDays: days }, timeZone: 'America/Chicago' } as any,
      new Date(now),
    )({
      // In Chicago it is still the Monday before Thanksgiving.
      openedAt: new Date('2026-11-24T03:00Z'),
      recheckAfterBatch: null,
      ...changes,
    } as any);
  expect(deadline('2026-12-02T05:59Z')).toEqual({ day: '2026-12-01', isOverdue: false });
  expect(deadline('2026-12-02T06:00Z')).toEqual({ day: '2026-12-01', isOverdue: true });
  const late = '2027-01-01';
  expect(deadline(late, { letterAt: new Date(), hasFailedAgain: true })).toBeUndefined();
  expect(deadline(late, { progress: 'corrected' })).toBeUndefined();
  expect(deadline(late, {}, null as any)).toBeUndefined();
});
