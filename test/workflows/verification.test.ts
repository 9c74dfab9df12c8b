import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { people, person } from '../support/people.ts';

test('the first month is complete, and the next holds only what changed', async () => {
  const office = await openOffice({ employees: people(5), ownProcesses: true });
  const waiting = await office.start('2026-01');
  expect(waiting).toMatchObject({
    id: 'monthly-2026-01',
    kind: 'monthly',
    state: 'awaiting-approval',
    files: [],
    failure: null,
  });
  expect(office.list('outbox')).toEqual([]);
  expect((await office.email(/Approval needed/)).text).toContain(
    `ssnv approve monthly-2026-01 --digest ${waiting.digest}`,
  );

  const first = await office.approve(waiting.id);
  expect(office.content(first)).toBe(modelFile(people(5)));
  expect(statSync(first.files[0].path).mode & 0o777).toBe(0o600);
  const ready = await office.email(/File ready/);
  expect([ready.text, ready.html]).toEqual([
    expect.stringContaining(first.files[0].path),
    expect.stringContaining('Business Services Online'),
  ]);
  expect(ready.attachments).toEqual([]);

  const changed = [person(1, { last_name: 'Léeb' }), person(2, { ssn: '531479999' }), person(6)];
  await office.hire([
    ...changed,
    person(3, { last_name: ' LEED ', middle_name: '' }),
    person(4, { birth_date: '1980-01-01' }),
  ]);
  const second = await office.complete('2026-02');
  expect(office.content(second)).toBe(modelFile(changed));
  expect(second.counts).toEqual({ read: 6, selected: 3, written: 3, held: 0, edited: 1 });
  const { records, previous } = await office.json(`review ${second.id}`);
  expect(records.map(({ reason }) => reason)).toEqual(['name-changed', 'ssn-changed', 'new']);
  expect(previous).toMatchObject({ id: first.id, counts: { read: 5 } });
});

test('what is approved is what is sent; a later change waits for the next run', async () => {
  const office = await openOffice();
  const { id } = await office.start('2026-01');
  await office.change('E0002', { last_name: 'Married' });
  expect(office.content(await office.approve(id))).toBe(modelFile(people(3)));
  expect(office.content(await office.complete('2026-02'))).toBe(
    modelFile([person(2, { last_name: 'Married' })]),
  );
});

test('a held record comes back each month until it is corrected', async () => {
  const office = await openOffice({ employees: [person(1), person(2, { ssn: '000000000' })] });
  expect((await office.complete('2026-01')).counts).toMatchObject({
    selected: 2,
    written: 1,
    held: 1,
  });

  expect(await office.start('2026-02')).toMatchObject({
    state: 'completed',
    digest: null,
    files: [],
    counts: { held: 1 },
  });
  expect((await office.email(/Nothing to send/)).text).toMatch(/E0002.*The SSN is empty/);
  expect(await office.mail(/Approval needed/)).toHaveLength(1);

  await office.hire([person(2)]);
  expect(office.content(await office.complete('2026-03'))).toBe(modelFile([person(2)]));
});

test('a full export sends everyone, and becomes history', async () => {
  const office = await openOffice();
  await office.complete('2026-01');
  await office.change('E0001', { first_name: 'Anna' });
  const full = await office.complete('full');
  expect(full).toMatchObject({
    id: expect.stringMatching(/^full-\d{4}-\d\d-\d\d$/),
    kind: 'full',
    period: null,
    counts: { written: 3 },
  });
  expect((await office.start('2026-02')).counts.selected).toBe(0);
  expect((await office.start('full')).id).toMatch(/^full-\d{4}-\d\d-\d\d-2$/);
});

test('a large run is written in numbered parts, in byte order of ID', async () => {
  const employees = [
    ...people(5000),
    person(5001, { employee_id: 'a1' }),
    person(5002, { employee_id: '10' }),
    person(5003, { employee_id: '9' }),
  ];
  const office = await openOffice({ employees, settings: { 'file.maxRecords': 2100 } });
  const run = await office.complete('2026-01');
  expect(office.list('outbox')).toEqual(
    [1, 2, 3].map((part) => `monthly-2026-01-part${part}of3.txt`),
  );
  expect(run.files.map(({ records }) => records)).toEqual([2100, 2100, 803]);
  expect(office.content(run)).toBe(modelFile(employees));
  expect(run.digest).toBe(createHash('sha256').update(modelFile(employees)).digest('hex'));

  await office.sql(
    "UPDATE employees SET first_name = 'Bea' WHERE employee_id IN ('10', 'E2099', 'E5000', 'a1')",
  );
  expect((await office.start('2026-02')).counts).toMatchObject({ read: 5003, selected: 4 });
});

test('the line end and gender are settings', async () => {
  const office = await openOffice({
    employees: [person(1)],
    settings: { 'file.lineEnd': 'lf', 'file.includeGender': false },
  });
  expect(office.content(await office.complete())).toBe(
    modelFile([person(1, { gender: null })]).replace('\r', ''),
  );
});

test('a period has one live or completed run, and a rejected one can start again', async () => {
  const office = await openOffice();
  const start = () => office.cli('start monthly --period 2026-01');
  await office.start('2026-01');
  expect(await start()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('monthly-2026-01 is awaiting-approval'),
  });

  await office.json(['reject', 'monthly-2026-01', '--yes', '--reason', 'Hires are missing']);
  expect(await office.complete('2026-01')).toMatchObject({
    id: 'monthly-2026-01-2',
    counts: { written: 3 },
  });
  expect(await start()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already completed'),
  });
  expect((await office.json('runs')).map(({ state }) => state)).toEqual(['completed', 'rejected']);
});

test('a run completes even if the paths of its parts would not fit in one audit entry', async () => {
  const outbox = Array(4).fill('x'.repeat(200)).join('/');
  const office = await openOffice({
    employees: people(90),
    settings: { outbox, 'file.maxRecords': 1 },
  });
  const { state, files } = await office.complete();
  expect([state, files.length]).toEqual(['completed', 90]);
  expect(files.map(({ path }) => path).join().length).toBeGreaterThan(65_535);
});
