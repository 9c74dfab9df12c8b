import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { PAY, startingRaise } from '../support/raise.ts';
import { secondHome } from '../support/second-home.ts';
import { changeTables } from '../support/tables.ts';
import { historiesOf } from '../support/whole-story.ts';

const linesOf = ({ path }) => readFileSync(path, 'utf8').trimEnd().split('\r\n');
const exceptionsOf = async (office, id) =>
  (await office.json(`review ${id}`)).lines.map(({ exception }) => exception);

test('a raise is reviewed on another machine, approved, written, archived and announced', async () => {
  const office = await openOffice();
  await changeTables(
    office,
    'parameters,hours-per-year,2088,2047-01-01,Policy',
    'messages,40-005,Ask the dean,,',
  );
  const { id, counts, alerts } = await office.json(startingRaise(office, 'sx'));
  expect([id, counts, alerts]).toMatchObject([
    'raise-sx',
    { read: 7, selected: 6, written: 4, held: 2 },
    [],
  ]);
  expect(office.list('outbox')).toEqual([]);
  await changeTables(office, 'parameters,hours-per-year,2000,2047-01-01,Too late for this run');

  const laptop = await secondHome(office);
  const { lines, totals } = await laptop.json(`review ${id}`);
  expect(lines[0]).toMatchObject({
    employeeId: 'E1001',
    line: '1',
    oldRate: '27.125',
    newRate: '27.94',
    exception: null,
  });
  expect(totals).toMatchObject({ employees: 5, costBefore: '210659.40', costAfter: '215788.78' });
  expect(await laptop.text(`review ${id}`)).toMatch(
    /^This raise costs \$5,129\.38 \(2\.43%\) more a year\. It changes 4 lines, and leaves out 2\.[^]*Ask the dean[^]*About 3% +█+ 4/,
  );

  const { files } = await office.approve(id);
  expect(files.map(linesOf)).toEqual([
    [
      'employee_id,line,old_rate,new_rate,rate_basis,effective_date,old_end_date,raise',
      'E1001,1,27.125,27.94,hourly,2047-10-03,2047-10-02,sx',
      'E1002,1,4877.00,5023.31,monthly,2047-10-01,2047-09-30,sx',
      'E1002,2,4410.00,4542.30,monthly,2047-10-01,2047-09-30,sx',
      'E1003,1,58524,60280,annual,2047-10-01,2047-09-30,sx',
    ],
    [
      'employee_id,line,account,annual_cost',
      'E1001,1,4100-Facilities,1701.72',
      'E1002,1,4100-Facilities,877.86',
      'E1002,2,4300-Dining,793.80',
      'E1003,1,4100-Facilities,1756.00',
    ],
    expect.objectContaining({ length: 7 }),
  ]);
  expect(files.map(({ records }) => records)).toEqual([4, 4, 6]);
  expect((await office.json('archive verify')).files).toHaveLength(5);
  expect((await office.email(/raise-sx is completed/)).text).toContain('$5,129.38');

  const told = JSON.stringify([
    (await office.mail()).map(({ text }) => text),
    await office.json('audit'),
  ]);
  const histories = (await historiesOf(office)).flatMap(({ history }) =>
    JSON.stringify(history.events, (_, value) =>
      value?.type === 'Buffer' ? Buffer.from(value.data).toString() : value,
    ),
  );
  expect(told + histories).not.toMatch(/27\.94|58,?524|60,?280|Hartwell/);
  expect((await office.json('audit verify')).findings).toEqual([]);
});

test('no line is raised twice on one date, even after a purge, unless that is asked for', async () => {
  const office = await openOffice();
  await office.approve((await office.json(startingRaise(office, 'sx'))).id);
  expect((await office.cli(startingRaise(office, 'SX'))).stderr).toContain(
    'is already completed, by raise-sx',
  );
  await office.set({ 'archive.keepFor': '1ms' });
  await office.json('purge --yes');

  const again = await office.json(startingRaise(office, 'again'));
  expect([again.state, again.files]).toEqual(['completed', []]);
  expect(
    (await exceptionsOf(office, again.id)).filter((code) => code === 'already-raised'),
  ).toHaveLength(4);
  expect(
    (await office.cli(startingRaise(office, 'more', '--percent 1 --on-top-of xs'))).stderr,
  ).toContain('No completed raise has the name "xs"');
  const more = await office.json(startingRaise(office, 'more', '--percent 1 --on-top-of sx'));
  expect((await office.approve(more.id)).files[0].records).toBe(5);
});

test('of two waiting raises that change one line, the second to be approved writes nothing, even while the first is parked', async () => {
  const office = await openOffice();
  const first = await office.json(startingRaise(office, 'first'));
  expect((await office.cli(startingRaise(office, 'first'))).stderr).toContain('already has a run');
  const second = await office.json(startingRaise(office, 'second', '--title Cook --flat 500'));
  const apart = await office.json(startingRaise(office, 'apart', '--unit TX --percent 0.5'));
  rmSync(office.path('outbox'), { recursive: true });
  expect((await office.cli(`approve ${second.id} --yes --wait`)).status).toBe(1);
  mkdirSync(office.path('outbox'));

  expect(await office.approve(first.id)).toMatchObject({
    state: 'cancelled',
    note: expect.stringContaining('raise-second was approved first, and changes 1 line'),
  });
  expect(office.list('outbox')).toEqual([]);
  await office.json(`retry ${second.id} --wait`);
  expect(linesOf((await office.approve(apart.id)).files[0])[1]).toContain('82700,83114');
  expect((await office.email(/raise-apart is completed/)).text).not.toContain('$');
});

test('a scale sets the rates, and doubtful terms are put first', async () => {
  const office = await openOffice();
  const scale = office.save(
    'scale.csv',
    'Title;Basis;Step;Rate;Min;Max\nCustodian;H;3;28,40;;\nLead Custodian;A;;;75.000,00;90.000,00',
  );
  const { id, alerts } = await office.json(
    startingRaise(office, 's', `--unit SX --scale ${scale} --percent 0.03 --effective 2026-07-01`),
  );
  expect(alerts).toEqual([
    expect.stringContaining('only 0.03%'),
    expect.stringContaining('1 line rises by more than 20%'),
    expect.stringContaining('Back pay is not worked out'),
  ]);
  expect(await exceptionsOf(office, id)).toEqual([
    null,
    'not-in-scale',
    'not-in-scale',
    'lifted-to-minimum',
    'begins-later',
    'by-agreement',
  ]);
});

test('a bad export or scale gets its row and column, and opens no run', async () => {
  const office = await openOffice();
  const scale = office.save(
    'scale.csv',
    'title,rate_basis,step,rate\nCook,hourly,1,20\nCook,hourly,01,21\nCook,hourly,2,',
  );
  const refusals = [
    [
      PAY.replace('hourly', 'Salary'),
      undefined,
      /Row 2, column "rate_basis".*"Salary"[^]*must be annual[^]*--basis/,
    ],
    [PAY.replace('hourly', ''), undefined, /Row 2, column "rate_basis".*must be annual/],
    [
      PAY.replace('99/99/99', '6/30/2018'),
      undefined,
      /Row 2, column "end_date".*before the begin date/,
    ],
    [PAY.replace('50%', '50'), undefined, /Row 3, column "fte".*0\.5 or 50%/],
    [PAY.replace('$27', '€27'), undefined, /Row 2, column "rate".*not in US dollars/],
    [
      PAY.replace('E1002,2', 'E1002,1'),
      undefined,
      /Row 4, column "line".*repeats the employee and line of row 3/,
    ],
    [
      'employee_id,rate,rate_basis\nE1,1,H\nE1,2,H',
      '--percent 3 --effective 2047-01-01',
      /Row 3.*add a column "line"/,
    ],
    [
      'employee_id,ssn,rate,rate_basis\n531471001,531-47-1001,1,H',
      '--percent 3 --effective 2047-01-01',
      /Row 2, column "employee_id".*holds an SSN/,
    ],
    [PAY, '--percent 3 --unit SZ', /has the unit "SZ"\. It has: SX; TX/],
    [PAY, `--scale ${scale}`, /Row 3, column "title".*step in row 2 too[^]*Row 4, column "rate"/],
  ] as const;
  for (const [pay, flags, cause] of refusals)
    expect((await office.cli(startingRaise(office, 'bad', flags, pay))).stderr).toMatch(cause);
  expect(await office.json('runs')).toEqual([]);
});

test('a salary that is marked hourly is put first', async () => {
  const office = await openOffice();
  const pay = PAY.replace('annual,"58,524.00"', 'hourly,"58,524.00"');
  expect((await office.json(startingRaise(office, 'odd', '--percent 3', pay))).alerts).toEqual([
    expect.stringMatching(/^1 line pays over \$1,000 an hour.*employee E1003/),
  ]);
});

test("another employer's lines are left out, and the review counts them", async () => {
  const office = await openOffice({ settings: { 'employer.ein': '12-3456780' } });
  const pay =
    'EIN,employee_id,rate,rate_basis\n12-3456780,A1,60000,annual\n22-3456780,A2,50000,annual\n';
  const run = await office.json(
    startingRaise(office, 'own', '--percent 3 --effective 2047-10-01', pay),
  );
  expect(run.counts.written).toBe(1);
  expect(await office.text(`review ${run.id}`)).toContain('Left out 1 row of another employer');
});
