import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { AGENT, payment, startingForms } from '../support/1042s.ts';
import { openOffice } from '../support/fixtures.ts';
import { pdfPages } from '../support/pdf.ts';
import { secondHome } from '../support/second-home.ts';
import { changeTables } from '../support/tables.ts';

const EXAMPLE = 'start 1042s examples/payments.csv --year 2025 --wait';
const withAgent = (form1042s: object = AGENT) => openOffice({ settings: { form1042s } });
const rowsOf = ({ path }) => parse(readFileSync(path), { bom: true, columns: true });

test('the example is reviewed on another machine and written as approved, and a later run takes the rest', async () => {
  const office = await withAgent();
  const { id, counts, alerts } = await office.json(EXAMPLE);
  expect([id, counts, alerts]).toMatchObject([
    '1042s-2025',
    { read: 8, written: 4, held: 1, edited: 2 },
    [],
  ]);
  expect((await office.cli(EXAMPLE)).stderr).toContain('Form 1042-S for 2025 already has a run');

  const laptop = await secondHome(office);
  expect(await laptop.json(`review ${id}`)).toMatchObject({
    forms: [
      { employeeId: 'S2001', incomeCode: '16', gross: 4000, withheld: 0 },
      { employeeId: 'S2001', incomeCode: '20', gross: 5000, withheld: 0 },
      { employeeId: 'S2002', incomeCode: '16', gross: 5501, withheld: 770, country: 'Vietnam' },
      { employeeId: 'V3001', incomeCode: '17', gross: 1200, withheld: 360 },
    ],
    held: [{ employeeId: 'S2003', reason: 'tin-missing' }],
  });
  expect(await laptop.text(`review ${id}`)).toMatch(
    /^4 forms for 2025: \$15,701 of income[^]*Paid in 2025 +7 +\$18,700\.50 +\$1,130\.07[^]*\$0\.50 +-\$0\.07[^]*1 payment of another year[^]*OBrien, Siobhan/,
  );

  await office.set({ 'form1042s.name': 'Changed after the review' });
  const { files } = await office.approve(id);
  expect(files.map(({ path }) => basename(path))).toEqual(
    ['.csv', '.xml', '-recipients.pdf', '-employer.pdf'].map((end) => id + end),
  );
  expect(rowsOf(files[0])[2]).toMatchObject({
    form_id: '2025000003',
    last_name: 'Nguyen',
    country_code: 'VM',
    tin: '912-70-1002',
    chapter_3_tax_rate: '14.00',
  });
  expect([pdfPages(files[2].path).length, pdfPages(files[3].path).length]).toEqual([12, 4]);
  expect(pdfPages(files[3].path)[0]).toContain(AGENT.name);
  await office.json(`archive restore ${id} --out ${office.path('out')}`);
  for (const { path } of files)
    expect(readFileSync(office.path('out', basename(path))).equals(readFileSync(path))).toBe(true);
  expect(await office.sql("SELECT 1 FROM chunks WHERE kind = 'printed'")).toEqual([]);
  expect((await office.email(/1042s-2025 is completed/)).text).toContain('March 15, 2026');

  const corrected = readFileSync('examples/payments.csv', 'utf8').replace(
    'Germany,',
    'Germany,912701003',
  );
  const again = (text) =>
    office.json(`start 1042s ${office.save('p.csv', text)} --year 2025 --wait`);
  const second = await again(corrected.replace('1200.00', '1300.00'));
  expect(second.alerts).toEqual([
    expect.stringContaining('1 form that an earlier run wrote no longer agrees'),
  ]);
  expect(rowsOf((await office.approve(second.id)).files[0])).toMatchObject([
    { form_id: '2025000005', employee_id: 'S2003' },
  ]);

  await office.set({ 'archive.keepFor': '1ms' });
  await office.json('purge --yes');
  expect(await again(corrected)).toMatchObject({ state: 'completed', files: [], alerts: [] });
  expect(office.list('outbox')).toEqual([]);
  expect((await office.json('audit verify')).findings).toEqual([]);
});

test('2026 has no XML, and says what is unconfirmed; nor has an office without a transmitter', async () => {
  const office = await withAgent();
  const run = await office.json(
    startingForms(office, [payment({ pay_date: '2026-02-01' })], '--year 2026'),
  );
  expect(run.alerts).toEqual([
    expect.stringMatching(
      /no XML is written. These rules are unconfirmed: that any rate under 30%/,
    ),
  ]);
  expect((await office.approve(run.id)).files).toHaveLength(3);
  expect((await office.email(/1042s-2026 is completed/)).text).not.toContain('$');

  await office.set({ form1042s: { ...AGENT, transmitter: undefined } });
  const { id } = await office.json(startingForms(office, [payment()]));
  expect(await office.text(`review ${id}`)).toContain('the settings name no transmitter');
  expect(rowsOf((await office.approve(id)).files[0])).toMatchObject([{ form_id: '2025000001' }]);
  expect(office.list('outbox').filter((name) => name.endsWith('.xml'))).toEqual([]);
});

test('a bad export, or no agent, opens no run, and two-letter codes need their list', async () => {
  const office = await openOffice();
  const refusal = async (rows, flags?) =>
    (await office.cli(startingForms(office, rows, flags))).stderr;
  expect(await refusal([payment()])).toContain('add the section form1042s');
  await office.set({ form1042s: AGENT });
  expect(await refusal([payment(), payment({ gross: 'n/a' })])).toMatch(
    /Row 3, column "gross".*not a number/,
  );
  expect(await refusal([payment({ pay_date: '' }), payment({ tin: '***-**-1001' })])).toMatch(
    /Row 2, column "pay_date".*empty[^]*Row 3, column "tin".*masked/,
  );
  expect(await refusal([payment()], '--year 2026')).toContain('is of 2026');
  expect(await refusal([payment()], '--year 2027')).toContain('only for 2025 and 2026');
  expect(await refusal([payment({ country: 'CH' })])).toContain(
    'CH is China to the IRS, and Switzerland to ISO',
  );
  expect(await office.json('runs')).toEqual([]);

  await changeTables(office, 'elements,Payee number,ssn,,');
  const { tin, ...rest } = payment({ country: 'CH' });
  const { id, alerts } = await office.json(
    startingForms(office, [{ ...rest, 'Payee number': tin }], '--year 2025 --country-codes iso'),
  );
  expect(alerts).toEqual([]);
  expect((await office.json(`review ${id}`)).forms).toMatchObject([{ country: 'Switzerland' }]);
  const withoutTins = await office.json(
    startingForms(office, [{ ...rest, country: 'Peru', pay_date: '2026-01-05' }], '--year 2026'),
  );
  expect(withoutTins.alerts).toContainEqual(
    expect.stringContaining('No column of the export was read as the US TIN'),
  );
});

test('printed copies outlast a new key and a failed step, cannot be altered, and go when the run is cancelled', async () => {
  const office = await withAgent();
  const parked = async () => {
    const { id } = await office.json(EXAMPLE);
    writeFileSync(office.path('outbox', `${id}-employer.pdf`), 'In the way');
    expect((await office.cli(`approve ${id} --yes --wait`)).output).toContain(
      'A different file is already at',
    );
    rmSync(office.path('outbox', `${id}-employer.pdf`));
    return id;
  };
  const first = await parked();
  expect(office.list('outbox')).toContain(`${first}-recipients.pdf`);
  await office.sql(
    "UPDATE chunks SET content = CONCAT(content, 'x') WHERE kind = 'printed' AND part = 4",
  );
  expect((await office.cli(`retry ${first} --wait`)).output).toContain('was altered');
  await office.json(`cancel ${first}`);
  await office.reaches(first, 'cancelled');
  expect(office.list('outbox')).toEqual([]);

  const second = await parked();
  await office.stopWorkers();
  await office.json('rotate-key --yes');
  await office.startWorkerHere();
  const { files } = await office.json(`retry ${second} --wait`);
  expect(pdfPages(files[3].path)).toHaveLength(4);
  expect((await office.json('audit verify')).findings).toEqual([]);
});

test("another payer's payments are left out, and the review counts them", async () => {
  const office = await withAgent();
  const rows = [payment({ ein: AGENT.ein }), payment({ ein: '22-3456780', employee_id: 'S2' })];
  const run = await office.json(startingForms(office, rows));
  expect(run.counts.written).toBe(1);
  expect(await office.text(`review ${run.id}`)).toContain('Left out 1 row of another employer');
});

test('the review says which copies have characters that cannot be printed', async () => {
  const office = await withAgent({ ...AGENT, name: 'Example University 🎓' });
  const payments = [payment({ address_2: 'Apt 🏠' })];
  const { id, alerts } = await office.json(startingForms(office, payments));
  expect(alerts).toEqual([expect.stringContaining('question marks in box 12d')]);
  expect((await office.json(`review ${id}`)).forms[0].warnings).toEqual(['unprintable']);
  expect(await office.text(`review ${id}`)).toContain('The copies show empty squares');
});
