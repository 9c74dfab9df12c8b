import { expect, test } from 'vitest';
import { increaseOf } from '../../domain/raise/totals.ts';
import { openOffice } from '../support/fixtures.ts';
import { onTerminal } from '../support/on-terminal.ts';

const fixture = (name) => `${import.meta.dirname}/../fixtures/files/raise-${name}.csv`;

let started = 0;
const starting = (path, ...flags) => [
  ...`start raise ${path} --name r${++started} --percent 3 --effective 2027-07-01 --wait`.split(
    ' ',
  ),
  ...flags,
];

/** Without the alert that the date has passed, which depends on the day of the test. */
async function reviewOf(office, path, ...flags) {
  const { id } = await office.json(starting(path, ...flags));
  const { totals, lines, alerts, selection } = await office.json(`review ${id}`);
  return {
    id,
    increase: increaseOf(totals),
    rates: lines.map(({ newRate }) => newRate),
    alerts: alerts.filter((text) => !text.includes('Back pay')),
    notSelected: Object.fromEntries(
      selection.notSelected.map(({ reason, lines: count }) => [reason, count]),
    ),
  };
}

test('exports as payroll systems write them get the right rates and cost', async () => {
  const office = await openOffice();
  const cases = [
    ['placeholder-end', [], '4500.00', ['61800', '51500', '41200'], {}],
    ['end-123199', [], '3300.00', ['61800', '51500'], {}],
    ['terminated', [], '3297.60', ['61800', '24.72'], { left: 1 }],
    ['b-biweekly', ['--basis', 'B=biweekly'], '5097.58', ['61800', '2376.92', '24.72'], {}],
    ['per-annum', ['--map', 'rate=Base Salary'], '2910.80', ['59946', '19.06'], {}],
    ['biweekly-daily', [], '9224.58', ['61800', '2376.92', '319.71', '927', '2575'], {}],
    ['fte-percent', [], '2550.00', ['61800', '51500'], {}],
    ['rate-history', [], '3525.00', ['58195', '62830'], { ended: 2 }],
  ] as const;
  for (const [name, flags, increase, rates, notSelected] of cases)
    expect(await reviewOf(office, fixture(name), ...flags), name).toEqual({
      id: expect.any(String),
      increase,
      rates,
      notSelected,
      alerts: [],
    });
});

test('only a selected line needs to be in dollars and to have a known basis', async () => {
  const office = await openOffice();
  expect((await office.cli(starting(fixture('currency-column')))).stderr).toMatch(
    /Row 3, column "Currency".*not US dollars[^]*Row 4, column "Currency"/,
  );
  const pay = office.save(
    'pay.csv',
    'employee_id,unit,title,rate,rate_basis,currency\nE1,SX,Cook,60000,Salary,US Dollar\nE2,JP,Chef,7200000,Commission,JPY\n',
  );
  const { id, increase } = await reviewOf(office, pay, '--unit', 'SX', '--basis', 'salary=annual');
  expect(increase).toBe('1800.00');
  const facts = /Units:? +SX\s+Titles:? +Any title: Cook[^]*Not selected:? +1 line of another unit/;
  expect(await office.text(`review ${id}`)).toMatch(facts);
  expect((await office.email(new RegExp(id))).text).toMatch(facts);
});

test('B is asked about on a terminal, and elsewhere is by agreement, with an alert', async () => {
  const office = await openOffice();
  expect(await reviewOf(office, fixture('b-biweekly'))).toMatchObject({
    rates: ['61800', null, '24.72'],
    alerts: [expect.stringMatching(/^1 line has the basis B.*say what B means/)],
  });
  const { status, screen } = await onTerminal(office, starting(fixture('b-biweekly')), 'y');
  expect([status, screen]).toEqual([0, expect.stringContaining('Does B mean biweekly')]);
  expect(await office.text(`review raise-r${started}`)).toContain('$5,097.58');
  const told = starting(fixture('b-biweekly'), '--basis', 'B=by-agreement');
  expect(await onTerminal(office, told)).toMatchObject({ status: 0, asked: false });
});

test('people who left are told by status, flag or date, under the headings of common systems', async () => {
  const office = await openOffice();
  const exports = [
    [
      `Associate ID,Position Status,Hire Date,Rehire Date,Termination Date,Regular Pay Rate Amount,Regular Pay Rate Code
       A1,Active,01/06/2014,03/01/2021,05/31/2019,20.00,H
       A2,Terminated,01/06/2014,,,30.00,H
       A3,Leave,01/06/2014,,06/30/45,40.00,H`,
      { rates: ['20.6', '41.2'], notSelected: { 'left-by-status': 1 }, alerts: [] },
    ],
    [
      `EMPLID,EMPL_RCD,EMPL_STATUS,HR_STATUS,COMPRATE,COMP_FREQUENCY,CURRENCY_CD
       1,0,A,A,900,W,USD
       1,1,T,I,20,H,USD
       2,0,Z,A,200,D,USD`,
      {
        rates: ['927', '206'],
        alerts: [
          expect.stringMatching(/status "T".*having left.*employee 1/),
          expect.stringMatching(/status "Z".*not known.*employee 2/),
        ],
      },
    ],
    [
      `Employee ID,Active,Base Pay Amount,Base Pay Frequency
       1,Yes,50000,Annual
       2,No,60000,Annual`,
      { rates: ['51500'], notSelected: { 'left-by-status': 1 } },
    ],
  ] as const;
  for (const [rows, expected] of exports)
    expect(
      await reviewOf(office, office.save('pay.csv', `${rows}\n`.replace(/^ +/gm, ''))),
    ).toMatchObject(expected);
});

test('what may make the cost wrong opens the review', async () => {
  const office = await openOffice();
  const doubts = [
    ['Work Country', 'Japan', /Work Country.*taken as US dollars/],
    ['Standard Hours', '20', /Standard Hours.*costed as full time/],
    ['Termination Reason', 'Moved', /Termination Reason.*who has left/],
    ['Record Status', 'Terminated', /Record Status.*who has left/],
    ['Contract End Date', '2025-06-30', /Contract End Date.*has ended/],
    ['FTE', '0', /1 changed line has an FTE of 1% or less/],
  ] as const;
  for (const [heading, value, alert] of doubts) {
    const pay = office.save(
      'pay.csv',
      `employee_id,rate,rate_basis,${heading}\nE1,20,H,${value}\n`,
    );
    expect((await reviewOf(office, pay)).alerts).toEqual([expect.stringMatching(alert)]);
  }
  const pay = office.save('pay.csv', 'employee_id,rate,rate_basis,schedule\nE1,60000,BW,BW\n');
  expect((await reviewOf(office, pay, '--effective', 'WB=2027-07-04')).alerts).toEqual([
    expect.stringContaining('unlikely for its basis'),
    expect.stringContaining('schedule WB, which no selected line has'),
  ]);
});
