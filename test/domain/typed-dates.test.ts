import { expect, test } from 'vitest';
import { JOBS } from '../../domain/jobs.ts';
import { readTerms } from '../../domain/raise/terms.ts';
import { typedDate, typedMonth, withStandardDates } from '../../domain/typed-dates.ts';
import { MONTHLY_INPUTS, UPLOAD_INPUTS } from '../../domain/verification/inputs.ts';
import { timingFrom } from '../../domain/verification/schedule-inputs.ts';

const termsOf = (asked) =>
  readTerms({ name: 'x', percent: '3', effective: ['2027-10-01'], ...asked }, false);

test.each(
  '2027-10-01|10/1/2027|10/01/2027|10-1-2027|October 1, 2027| oct. 1st 2027 |1 Oct 2027|2027/10/1'.split(
    '|',
  ),
)('%s is the first of October', (text) => {
  expect(typedDate(text, UPLOAD_INPUTS.date)).toBe('2027-10-01');
});

test.each([
  ['10/1/27', 'four digits'],
  ['Oct 1, 27', 'four digits'],
  ['13/1/2027', 'month comes first'],
  ['1.10.2027', 'either number could be the month'],
  ['2/29/2027', 'no such day'],
  ['2027-02-30', 'no such day'],
  ['13/13/2027', 'no such day'],
  ...['10/1', 'October 2027', '1012027', 'Octember 1, 2027', 'none', ''].map((text) => [
    text,
    'the month, the day and the year',
  ]),
])('the date "%s" is refused, beside its field', (text, cause) => {
  expect(() => typedDate(text, UPLOAD_INPUTS.date)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(cause), input: 'date' }),
  );
});

test('a month is read by name or by number, but never without its whole year', () => {
  for (const text of '2026-09|September 2026|Sep 2026|sept. 2026|9/2026|09-2026|2026/9'.split('|'))
    expect(typedMonth(text, MONTHLY_INPUTS.period), text).toBe('2026-09');
  for (const text of '9/26|Sep 26|September|13/2026|0/2026|Ju 2026|92026|9/1/2026'.split('|'))
    expect(() => typedMonth(text, MONTHLY_INPUTS.period), text).toThrow(
      'not a month with its year',
    );
});

test("each job's dates and months are read by their declared kind, and nothing else is", () => {
  const read = (kind, request) =>
    withStandardDates(JOBS.find((job) => job.kind === kind)!.inputs, request);
  expect(read('monthly', { period: 'Sep 2026', wait: true })).toEqual({
    period: '2026-09',
    wait: true,
  });
  expect(
    read('zero-ssn', { file: '1/2/2027', periodEnd: '11/30/2026', checkDate: 'Dec 4, 2026' }),
  ).toEqual({ file: '1/2/2027', periodEnd: '2026-11-30', checkDate: '2026-12-04' });
});

test("a comma parts a raise's dates, unless it stands before a year", () => {
  for (const effective of [
    ['MO=October 1, 2027, BW=Oct 3, 2027'],
    ['MO=2027-10-01,BW=2027-10-03,'],
    ['mo = 10/1/2027', 'BW=10/3/2027'],
  ])
    expect(termsOf({ effective }).effective).toEqual({ MO: '2027-10-01', BW: '2027-10-03' });
  expect(termsOf({ effective: ['BW=10/3/2027, 2027-10-01'] }).effective).toEqual({
    BW: '2027-10-03',
    '*': '2027-10-01',
  });
});

test('a schedule takes its first date as typed', () => {
  const circumstances = { now: new Date('2027-09-01'), timeZone: 'UTC' };
  expect(timingFrom({ every: '2weeks', day: 'October 1, 2027' }, circumstances)).toMatchObject({
    from: '2027-10-01',
    day: 'friday',
  });
});

test("a raise's name is made to fit an ID, and one that fits already stays as it is", () => {
  for (const [name, id] of [
    ['SX raise 2027', 'sx-raise-2027'],
    [" Café workers' 3.5% ", 'cafe-workers-3-5'],
    ['../x', 'x'],
    ['SX_2027', 'SX_2027'],
  ])
    expect(termsOf({ name }).name).toBe(id);
  expect(termsOf({ onTopOf: ['SX raise 2027', 'SX_1'] }).onTopOf).toEqual([
    'sx-raise-2027',
    'sx_1',
  ]);
  for (const name of ['%', '昇給 2027', 'a '.repeat(21), 'For 531/47/1001'])
    expect(() => termsOf({ name }), name).toThrow('The name of a raise');
});
