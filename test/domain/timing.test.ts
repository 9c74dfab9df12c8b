import { expect, test } from 'vitest';
import { wallClock } from '../../domain/calendar.ts';
import { missedRuns } from '../../domain/verification/missed-runs.ts';
import { timingFrom } from '../../domain/verification/schedule-inputs.ts';
import { copyOf } from '../../domain/verification/schedule.ts';
import { dueFirings } from '../../domain/verification/timing.ts';

const timeZone = 'America/Chicago';
// A Monday, at 09:00 in Chicago.
const now = new Date('2026-12-21T15:00:00Z');

const timing = (request, current?) => timingFrom(request, { now, timeZone, current });

function firings(request, from, to) {
  return dueFirings(timing(request), new Date(from), new Date(to)).map((at) =>
    at.toISOString().slice(0, 16),
  );
}

function missed(kind, request, from, to, runs: any[] = []) {
  const schedule: any = { kind, timing: timing(request), createdAt: new Date(from) };
  return missedRuns(schedule, runs, new Date(to)).map(({ label }) => label);
}

test.each([
  [
    { every: 'week', day: 'Sun' },
    '2027-03-06',
    '2027-03-15',
    ['2027-03-07T12:00', '2027-03-14T11:00'],
  ],
  [
    { every: 'week', day: 'sunday' },
    '2026-10-24',
    '2026-11-02',
    ['2026-10-25T11:00', '2026-11-01T12:00'],
  ],
  [
    { every: 'month', day: '8' },
    '2026-02-01',
    '2026-03-31',
    ['2026-02-08T12:00', '2026-03-08T11:00'],
  ],
  [
    { every: 'quarter' },
    '2026-09-01',
    '2027-05-01',
    ['2026-10-01T11:00', '2027-01-01T12:00', '2027-04-01T11:00'],
  ],
  // 2026 has 53 weeks, so even week numbers would put these three weeks apart.
  [
    { every: '2weeks', day: '2026-12-25' },
    '2026-12-01',
    '2027-01-23',
    ['2026-12-25T12:00', '2027-01-08T12:00', '2027-01-22T12:00'],
  ],
])('%o keeps to 06:00 in Chicago from %s to %s', (request, from, to, expected) => {
  expect(firings(request, from, to)).toEqual(expected);
});

test('every two weeks stays 14 days apart, at the same time, for 30 years', () => {
  const request = { every: '2weeks', day: '2020-01-03', time: '23:30' };
  const times = dueFirings(timing(request), new Date('2020-01-01'), new Date('2050-01-01')).map(
    (at) => Date.parse(`${wallClock(at, timeZone)}Z`),
  );
  expect(times).toHaveLength(783);
  expect(new Set(times.slice(1).map((at, index) => at - times[index]))).toEqual(
    new Set([14 * 86_400_000]),
  );
});

test.each([
  [{ day: 'friday' }, '2026-12-25'],
  [{ time: '06:00' }, '2026-12-28'],
  [{ time: '10:00' }, '2026-12-21'],
])('every two weeks with %o begins on %s', (request, from) => {
  expect(timing({ every: '2weeks', ...request })).toMatchObject({ from });
});

test('a new time does not move a two-week schedule to the other week', () => {
  const current = timing({ every: '2weeks', day: '2026-12-18' });
  expect(timing({ every: '2weeks', day: 'fri', time: '7:00' }, current)).toEqual({
    ...current,
    time: '07:00',
  });
});

test.each([
  [{ day: 'friday' }, /--every week/],
  [{ every: 'quarter', day: '31' }, /1 to 28/],
  [{ every: 'week', day: '5' }, /not a day of the week/],
  [{ every: 'week', day: 't' }, /not a day of the week/],
  [{ every: '2weeks', day: '2027-02-29' }, /neither/],
  [{ every: '2weeks', day: '2072-01-08' }, /six months/],
  [{ every: 'week', time: '2:30' }, /Daylight saving/],
])('%o is refused', (request, text) => {
  expect(() => timing(request)).toThrow(
    expect.objectContaining({ fullText: expect.stringMatching(text) }),
  );
});

test('a period is missed once the minute in which it fires has passed', () => {
  expect(missed('changes', {}, '2026-10-15', '2027-01-01T12:00:59Z')).toEqual([
    '2026-10',
    '2026-11',
  ]);
  expect(missed('changes', {}, '2026-10-15', '2027-01-01T12:01Z').at(-1)).toBe('2026-12');
});

test('any later run makes up for missed changes, but only a full export for a missed one', () => {
  const run = (kind, state = 'completed') => ({
    id: `${kind}-2026-12-30`,
    kind,
    state,
    startedAt: new Date('2026-12-30T15:00Z'),
  });
  const after = (kind, ...runs) => missed(kind, { every: 'week' }, now, '2027-01-05', runs);
  expect(after('changes')).toEqual(['2026-12-28', '2027-01-04']);
  expect(after('changes', run('full'))).toEqual(['2027-01-04']);
  expect(after('changes', run('changes', 'cancelled'), run('raise'))).toHaveLength(2);
  expect(after('full', run('changes'))).toHaveLength(2);
  expect(after('full', run('full', 'expired'))).toHaveLength(2);
  expect(after('full', run('full', 'awaiting-approval'))).toEqual(['2027-01-04']);
});

test.each([
  [{}, { day: '5' }, false],
  [{}, { every: 'week' }, true],
  [{ every: 'week' }, {}, true],
  [{ every: 'week' }, { every: 'week', day: 'friday' }, true],
  [{ every: 'week' }, { every: 'week', time: '07:00' }, false],
])('from %o to %o, whether runs are due only from now on is %s', (before, after, isFromNow) => {
  const createdAt = new Date('2026-01-01');
  const kept: any = { kind: 'changes', timing: timing(before), createdAt, pausedAt: null };
  const live = { timing: timing(after), paused: false, createdAt, nextRuns: [] };
  expect(copyOf('changes', live, kept, now).createdAt).toEqual(isFromNow ? now : createdAt);
});
