import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RaiseFiles } from '../../documents/raise/files.ts';
import { exceptionTexts } from '../../domain/raise/exceptions.ts';
import { raisedKey, raiseLine } from '../../domain/raise/new-rate.ts';
import { scaleByTitle } from '../../domain/raise/scale.ts';
import { BASES, readBasis } from '../../domain/raise/basis.ts';
import { Selector } from '../../domain/raise/selection.ts';
import { readStatus } from '../../domain/raise/status.ts';
import { readTerms } from '../../domain/raise/terms.ts';
import { RaiseTally } from '../../domain/raise/totals.ts';

const DAY = '2027-10-01';
const SEEDED = { seed: 2027, numRuns: 300 };
const payLine = (given): any => ({
  employeeId: 'E1',
  line: '',
  name: '',
  unit: 'SX',
  title: 'Cook',
  step: '',
  account: '',
  schedule: 'MO',
  basis: 'hourly',
  fte: '1',
  oldRate: '20',
  begins: '',
  ends: '',
  ...given,
});
const scaleRow = (given): any => ({
  title: 'COOK',
  basis: 'hourly',
  step: '',
  rate: '',
  minimum: '',
  maximum: '',
  ...given,
});

function rulesOf({ scale, alreadyRaised = [], ...asked }: any) {
  return {
    terms: readTerms({ name: 'r', effective: [`mo=${DAY}`], ...asked }, Boolean(scale)),
    scale: scaleByTitle(scale?.map(scaleRow) ?? []),
    hoursPerYear: { [DAY]: '2080' },
    alreadyRaised: new Set<string>(alreadyRaised),
  };
}

const annual = (oldRate) => ({ basis: 'annual', oldRate });
const RANGE = [{ minimum: '21', maximum: '30' }];
const STEPS = [{ step: '01', rate: '22.5' }];

test.each([
  [{ oldRate: '27.125' }, { percent: '3' }, '27.94', null],
  [annual('82700'), { percent: '0.5' }, '83114', null],
  [{ oldRate: '1.005' }, { percent: '0' }, '1.01', null],
  [{ oldRate: '27.125' }, { percent: '3%', roundTo: '0.0001' }, '27.9388', null],
  [annual('82700'), { percent: '0.5', roundTo: '100', rounding: 'up' }, '83200', null],
  [annual('82700'), { percent: '0.5', rounding: 'down' }, '83113', null],
  [{}, { flat: '$1,040', rounding: 'up' }, '20.5', null],
  [{ basis: 'monthly', oldRate: '4000.004' }, { percent: '1', flat: '1000' }, '4123.34', null],
  [{ basis: 'semimonthly', oldRate: '2000' }, { flat: '1560' }, '2065', null],
  [{ basis: 'biweekly', oldRate: '2000' }, { flat: '1560' }, '2060', null],
  [{ basis: 'weekly', oldRate: '1000' }, { flat: '1560' }, '1030', null],
  [{ basis: 'daily', oldRate: '200' }, { flat: '1560' }, '206', null],
  [{ oldRate: '20.129' }, { percent: '0.001', rounding: 'down' }, null, 'no-increase'],
  [{ step: '1' }, { percent: '50', scale: STEPS }, '22.5', null],
  [{ step: '1', oldRate: '22.5' }, { percent: '3', scale: STEPS }, null, 'no-increase'],
  [{ step: '1', oldRate: '22.51' }, { percent: '3', scale: STEPS }, null, 'above-maximum'],
  [{ step: '2' }, { percent: '3', scale: STEPS }, '20.6', 'not-in-scale'],
  [{ step: '2' }, { scale: STEPS }, null, 'not-in-scale'],
  [{ step: '1', ...annual('40000') }, { scale: STEPS }, null, 'not-in-scale'],
  [{}, { percent: '3', scale: RANGE }, '21', 'lifted-to-minimum'],
  [{ oldRate: '25' }, { percent: '3', scale: RANGE }, '25.75', null],
  [{ oldRate: '29.5' }, { percent: '3', scale: RANGE }, '30', 'capped-at-maximum'],
  [{ oldRate: '30.01' }, { percent: '3', scale: RANGE }, null, 'above-maximum'],
  [{ basis: 'by-agreement' }, { percent: '3' }, null, 'by-agreement'],
  [{ begins: DAY }, { percent: '3' }, '20.6', null],
  [{ begins: '2027-10-02' }, { percent: '3' }, null, 'begins-later'],
  [{ schedule: 'BW' }, { percent: '3' }, null, 'no-effective-date'],
  [{ oldRate: null }, { percent: '3' }, null, 'rate-unusable'],
  [{ oldRate: '0' }, { flat: '100' }, null, 'rate-unusable'],
  [{ oldRate: '-5' }, { percent: '3' }, null, 'rate-unusable'],
  [
    { employeeId: '7' },
    { percent: '3', alreadyRaised: [raisedKey({ employeeId: '007', line: '', effective: DAY })] },
    null,
    'already-raised',
  ],
])('%j under %j becomes %s, %s', (line, asked, newRate, exception) => {
  expect(raiseLine(payLine(line), rulesOf(asked))).toMatchObject({ newRate, exception });
});

const PAST = '2025-02-28';

test.each([
  [{}, {}, undefined, undefined],
  [{ unit: 'CX' }, { status: 'Z' }, 'other-unit', undefined],
  [{ title: 'Chef' }, {}, 'other-title', undefined],
  [{ ends: DAY }, {}, undefined, undefined],
  [{ ends: '2027-09-30' }, {}, 'ended', undefined],
  [{}, { separation_date: PAST }, 'left', undefined],
  [{}, { separation_date: '2027-09-30', status: 'Active' }, 'left', undefined],
  [{}, { separation_date: DAY, status: 'Terminated' }, undefined, undefined],
  [{}, { separation_date: PAST, status: 'Active' }, 'left', 'active-but-left'],
  [{}, { separation_date: PAST, hire_date: '2026-01-05' }, undefined, undefined],
  [{}, { separation_date: PAST, begin_date: '2026-01-05' }, undefined, undefined],
  [
    {},
    { separation_date: PAST, hire_date: '2026-01-05', status: 'Retired' },
    'left-by-status',
    undefined,
  ],
  [{}, { status: 'Full-time', position_status: 'Terminated' }, 'left-by-status', undefined],
  [{}, { status: 'T' }, 'left-by-status', 'probably-left'],
  [{}, { active: 'N' }, 'left-by-status', 'probably-left'],
  [{}, { terminated: 'Yes' }, 'left-by-status', undefined],
  [{}, { active: 'T', terminated: 'F' }, undefined, undefined],
  [{}, { status: 'Z' }, undefined, 'unknown-status'],
  [{}, { status: 'x' }, 'left-by-status', undefined],
  [{ basis: 'by-agreement' }, { rate_basis: 'B' }, undefined, 'code-b'],
  [{ basis: 'by-agreement' }, { rate_basis: 'By agreement' }, undefined, undefined],
])('%j with %j is passed over as %s, with the doubt %s', (line, values, reason, doubt) => {
  const { terms } = rulesOf({
    percent: '3',
    unit: ['sx', 'TX'],
    title: ['cook'],
    status: ['X=left'],
  });
  const selector = new Selector(terms, '2026-12-01');
  expect(selector.judge(payLine(line), values as any).isSelected).toBe(reason === undefined);
  expect(selector.selection).toMatchObject({
    notSelected: reason ? [{ reason, lines: 1 }] : [],
    doubts: doubt ? [{ doubt, lines: 1 }] : [],
  });
});

test.each([
  ['annual', 'A|per Annum|Annual Salary|Yearly|a year|p.a.|ANNL|Salary - Annual'],
  ['monthly', 'M|Monthly Rate|/mo|per month'],
  ['semimonthly', 'Semi-Monthly|SEMI_MONTHLY|Twice a month|S - Semimonthly'],
  ['biweekly', 'Bi-Weekly|BW|Every 2 weeks|Every other week|B - Biweekly|B-Biweekly|Fortnightly'],
  ['weekly', 'W|Week|Weekly Salary'],
  ['daily', 'D|per Day|Per Diem|Daily Rate'],
  ['hourly', 'H|Hourly Rate|an hour|$/hr|H-Hourly|Hourly (Non-Exempt)'],
  ['by-agreement', 'B|By Agreement|by-agreement'],
  [
    undefined,
    '|S|Salary|Salaried|Bi-Monthly|Semi-Annual|Bi-Annual|Prorated Annual|Per Pay Period|4 Weekly|4-Weekly|2-Weekly',
  ],
])('the basis %s is read from %s', (basis, words) => {
  for (const word of words.split('|')) expect(readBasis(word), word).toBe(basis);
});

test.each([
  [
    'employed',
    '|A|Active|A - Active|L|On Leave|Inactive - Leave of Absence|Long Term Disability|Terminal Leave|Suspended|Part-Time|Retired, Rehired|Pending Termination',
  ],
  [
    'left',
    'Terminated|T - Terminated|TERMED|Terminated With Pay|Inactive - Terminated|Terminated, not rehired|Retired|Deceased|Resigned|Separated|Former Employee|Not employed',
  ],
  ['probably-left', 'T|I|R|D|Term|Inactive|Not Active|Laid Off'],
  ['unknown', 'Z|3|Emeritus'],
])('a status is %s if it is one of %s', (employment, words) => {
  for (const word of words.split('|')) expect(readStatus(word), word).toBe(employment);
});

test.each([
  [{}, 'needs a percentage, a flat amount or a scale'],
  [{ percent: '-1' }, 'cannot be negative'],
  [{ percent: '3,500' }, 'is not a percentage'],
  [{ flat: '3%' }, 'is not an amount'],
  [{ percent: '3', effective: ['2027-02-30'] }, 'is not an effective date'],
  [{ percent: '3', effective: [DAY, '2027-10-02'] }, 'two effective dates'],
  [{ percent: '3', roundTo: '0.05' }, 'is none of'],
  [{ percent: '3', basis: ['B'] }, 'does not say what a basis means'],
  [{ percent: '3', status: ['T=left', 't=employed'] }, 'two meanings'],
  [{ percent: '3', name: '../' }, 'needs letters from A to Z or digits'],
])('the terms %j are refused', (asked, cause) => {
  expect(() => rulesOf(asked)).toThrow(cause);
});

const decimal = (max, places) =>
  fc
    .integer({ min: 1, max: max * 10 ** places })
    .map((units) => new Big(units).div(10 ** places).toFixed());
const anyLine = fc
  .record({
    employeeId: fc.constantFrom('E1', 'E2', 'E3'),
    basis: fc.constantFrom(...BASES),
    oldRate: fc.option(fc.oneof(decimal(60, 4), decimal(200_000, 2))),
    fte: decimal(1, 4),
    step: fc.constantFrom('', '1', '2'),
    account: fc.constantFrom('A', 'B', ''),
    schedule: fc.constantFrom('MO', 'MO', 'BW'),
  })
  .map(payLine);
const anyRules = fc
  .record({
    percent: decimal(25, 3),
    flat: fc.option(decimal(3000, 2), { nil: undefined }),
    roundTo: fc.constantFrom(undefined, '0.0001', '0.01', '1', '100'),
    rounding: fc.constantFrom('half-up', 'up', 'down'),
    scale: fc.constantFrom(undefined, RANGE, STEPS, [...RANGE, ...STEPS]),
  })
  .map(rulesOf);
const anyRaise = fc.tuple(fc.array(anyLine, { maxLength: 30 }), anyRules);
const cents = (amount) => BigInt((amount ?? '0').replace('.', ''));

test('no rate is ever cut, and a line that stays says why', () => {
  fc.assert(
    fc.property(anyLine, anyRules, (line, rules) => {
      const { newRate, exception } = raiseLine(line, rules);
      expect(newRate === null ? exception !== null : new Big(newRate).gt(line.oldRate)).toBe(true);
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});

test('a percentage equals the same sum in whole numbers', () => {
  fc.assert(
    fc.property(
      fc.bigInt(100_000n, 2_000_000n),
      fc.bigInt(100n, 20_000n),
      (tenThousandths, thousandths) => {
        const expected = (tenThousandths * (100_000n + thousandths) + 5_000_000n) / 10_000_000n;
        const line = payLine({ oldRate: new Big(`${tenThousandths}e-4`).toFixed() });
        const { newRate } = raiseLine(
          line,
          rulesOf({ percent: new Big(`${thousandths}e-3`).toFixed() }),
        );
        expect(newRate).toBe(new Big(`${expected}e-2`).toFixed());
      },
    ),
    SEEDED,
  );
});

test('each total is the sum of its lines', () => {
  fc.assert(
    fc.property(anyRaise, ([lines, rules]) => {
      const raised = lines.map((line) => raiseLine(line, rules));
      const tally = new RaiseTally();
      for (const line of raised) tally.add(line);
      const { totals } = tally;
      for (const parts of [raised, tally.by('schedule'), tally.by('account')])
        for (const cost of ['costBefore', 'costAfter'])
          expect((parts as any[]).reduce((sum, part) => sum + cents(part[cost]), 0n)).toBe(
            cents(totals[cost]),
          );
      expect(totals.exceptions.reduce((sum, { stayed }) => sum + stayed, totals.changed)).toBe(
        lines.length,
      );
      expect(totals.increases.reduce((sum, [, count]) => sum + count, 0)).toBe(totals.changed);
    }),
    SEEDED,
  );
});

test('the same input gives the same bytes, however it is paged', () => {
  const filesOf = (pages, rules) => {
    const files = new RaiseFiles('r', exceptionTexts({}));
    for (const page of pages) files.add(page.map((line) => raiseLine(line, rules)));
    return files.all().map(({ content }) => content.join(''));
  };
  fc.assert(
    fc.property(anyRaise, ([lines, rules]) => {
      expect(
        filesOf(
          lines.map((line) => [line]),
          rules,
        ),
      ).toEqual(filesOf([lines], rules));
    }),
    SEEDED,
  );
});
