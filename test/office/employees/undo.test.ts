import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DeskClient } from '../../support/desk-client.ts';
import { openOffice } from '../../support/fixtures.ts';
import { csvOf, people, person } from '../../support/people.ts';
import { secondHome } from '../../support/second-home.ts';

const importing = (home, rows) =>
  home.json(['employees', 'import', home.save('staff.csv', csvOf(rows)), '--yes']);
const stored = (office) => office.sql('SELECT * FROM employees ORDER BY employee_id');
const pages = (office) => office.sql('SELECT seq FROM import_pages');
const flat = (text) => text.replace(/\s+/g, ' ');
const underOtherIds = (rows) => rows.map((row) => ({ ...row, employee_id: `F${row.employee_id}` }));

test('an undo removes those added and restores every former value, for thousands at once', async () => {
  const office = await openOffice({ worker: false, employees: [] });
  await importing(office, people(6000));
  const before = await stored(office);
  const changed = people(6000).map((row) => ({ ...row, ssn: '', middle_name: 'Zoë', city: 'Rye' }));
  const wrong = await importing(
    office,
    [...underOtherIds(people(6000)), ...changed].map((row) => ({ city: '', ...row })),
  );
  expect(wrong).toMatchObject({ import: 'import-2', undoable: true, added: 6000, changed: 6000 });

  const unconfirmed = await office.cli('employees undo');
  expect([unconfirmed.status, flat(unconfirmed.stderr)]).toEqual([
    2,
    expect.stringContaining('Removed 6,000'),
  ]);
  expect(await stored(office)).toHaveLength(12_000);

  expect(await office.json('employees undo --yes')).toMatchObject({
    import: 'import-2',
    undone: true,
    removed: 6000,
    restored: 6000,
  });
  expect(await stored(office)).toEqual(before);
  expect(await office.text('employees history E0001')).toContain('(undo, by');
  expect(await office.json('employees imports')).toMatchObject([
    { id: 'import-2', file: 'staff.csv', undoneAt: expect.any(String), undoableUntil: null },
    { id: 'import-1', added: 6000, undoneAt: null, undoableUntil: expect.any(String) },
  ]);
  expect((await office.cli('employees undo import-2 --yes')).stderr).toContain(
    'already been undone',
  );
  expect((await office.cli('employees undo import-9 --yes')).stderr).toContain('No import has');
});

test('an undo refuses by name what was changed later, unless told to leave that out', async () => {
  const office = await openOffice({ worker: false, employees: people(2) });
  const renamed = [1, 2, 3, 4].map((number) => person(number, { first_name: 'Eve' }));
  await importing(office, renamed);
  await importing(office, [person(2, { first_name: 'Zoe' }), person(4, { first_name: 'Zoe' })]);
  const before = await stored(office);

  const refused = await office.cli('employees undo import-1 --yes');
  expect(refused.status).toBe(1);
  expect(flat(refused.stdout)).toMatch(/E0002 Leec, Zoe E0004 Leee, Zoe/);
  expect(await stored(office)).toEqual(before);

  await office.json('employees undo import-1 --yes --keep-later');
  expect((await stored(office)).map((row) => `${row.employee_id} ${row.first_name}`)).toEqual([
    'E0001 Ann',
    'E0002 Zoe',
    'E0004 Zoe',
  ]);
});

test('a machine without the data key imports and undoes, and learns who was sent', async () => {
  const office = await openOffice({ employees: [] });
  const laptop = await secondHome(office);
  await importing(office, people(2));
  const { payrollAsOf } = await office.json('report');
  const before = await stored(office);
  await importing(laptop, [person(1, { ssn: '531476543' }), person(2), person(3)]);
  const sent = await office.complete('2026-01');
  const waiting = await office.start('full');

  expect(await laptop.json('employees undo --yes')).toMatchObject({
    undone: true,
    alreadySent: [
      { employeeId: 'E0001', name: 'Leeb, Ann', run: sent.id },
      { employeeId: 'E0003', name: 'Leed, Ann', run: sent.id },
    ],
    waitingRuns: [{ run: waiting.id, employees: 2 }],
  });
  expect(await stored(office)).toEqual(before);
  expect((await office.json('report')).payrollAsOf).toBe(payrollAsOf);

  const undone = /was\s+undone\s+after\s+this\s+run\s+had\s+selected\s+2\s+employees/;
  for (const command of ['review', 'status'])
    expect(await office.text([command, waiting.id])).toMatch(undone);
  expect((await office.cli(['approve', waiting.id])).stderr).toMatch(undone);
  expect(await office.json('today --role approver')).toMatchObject([
    { code: 'approval-due', severity: 'warning', message: expect.stringMatching(undone) },
  ]);

  // An import that came before the undo no longer vouches for the data, but the next one does.
  await importing(office, people(3));
  await importing(office, people(3));
  await office.json('employees undo --yes');
  expect((await office.json('report')).payrollAsOf).toBe(payrollAsOf);
  await importing(office, people(3));
  expect((await office.json('report')).payrollAsOf > payrollAsOf).toBe(true);

  await laptop.json('employees remove E0003 --reason Duplicate --yes');
  expect(await office.json('audit verify')).toMatchObject({ intact: true });

  await office.sql('UPDATE imports SET undoable_until = NOW() - INTERVAL 2 DAY');
  await expect.poll(() => pages(office), { timeout: 10_000 }).toEqual([]);
  expect(flat((await office.cli('employees undo import-1 --yes')).stderr)).toContain('30 days');
});

test('undoing the first import leaves the data an age only while another import stands', async () => {
  const office = await openOffice({ employees: [] });
  await importing(office, underOtherIds(people(2)));
  const { payrollAsOf } = await office.json('report');
  await importing(office, people(2));
  await office.json('employees undo import-1 --yes');
  expect((await office.json('report')).payrollAsOf).toBe(payrollAsOf);
  await office.json('employees undo --yes');
  await office.hire(people(1));
  expect((await office.json('report')).payrollAsOf).toBeNull();
});

test("an undone import's alert is not in the next review, and that of one that stands is", async () => {
  const office = await openOffice({ employees: [] });
  const inCountry = (country) => people(2).map((row) => ({ ...row, work_country: country }));
  await importing(office, inCountry('Canada'));
  await importing(
    office,
    underOtherIds(people(2)).map((row, company) => ({ ...row, company: `C${company}` })),
  );
  await office.json('employees undo import-2 --yes');
  const { alerts } = await office.start('full');
  expect(alerts).toEqual([
    expect.stringMatching(/^From the import of staff.csv: .*another country/),
  ]);
});

test('former values follow a new data key, go with a lost one, and must be whole', async () => {
  const office = await openOffice({ worker: false, employees: people(2) });
  const before = await stored(office);
  await importing(office, [person(1, { ssn: '531476543' })]);
  await office.json('rotate-key --yes');
  await office.json('employees undo --yes');
  expect(await stored(office)).toEqual(before);

  await importing(office, people(3));
  await office.sql('DELETE FROM import_pages');
  expect((await office.cli('employees undo --yes')).stderr).toContain('incomplete');

  await importing(office, people(4));
  rmSync(office.settings.dataKey);
  await office.json('abandon-key --yes');
  expect(await pages(office)).toEqual([]);
  expect((await office.cli('employees undo --yes')).stderr).toContain('cannot be undone');
});

test('removing needs a reason and consent, and one wrong ID removes nobody', async () => {
  const office = await openOffice({ worker: false, employees: people(3) });
  const statusOf = async (words) => (await office.cli(`employees remove ${words}`)).status;
  expect(await statusOf('E0001 --yes')).toBe(2);
  expect(await statusOf('E0001 --reason Twice')).toBe(2);
  expect(await statusOf('E0001 E0009 --reason Twice --yes')).toBe(1);
  expect(await stored(office)).toHaveLength(3);

  expect(await statusOf('E0001 E0002 E0001 --reason Twice --yes')).toBe(0);
  expect(await stored(office)).toMatchObject([{ employee_id: 'E0003' }]);
  expect(await office.json('audit')).toContainEqual(
    expect.objectContaining({ event: 'employee-removed', detail: 'E0002: Twice' }),
  );
  expect(await office.text('employees history E0001')).toContain('removed');
});

test('the desk previews an undo and a removal, and changes nothing before the answer', async () => {
  const office = await openOffice({ desk: true, employees: people(2) });
  await importing(office, underOtherIds(people(2)));
  const clerk = await DeskClient.as(office, 'clerk');
  const confirm = ({ html }) =>
    clerk.submit(/action="(\/tasks\/[^"]+question=\d+)"/.exec(html)![1]);
  expect((await clerk.open('/employees')).html).toContain('name="import" value="import-1"');

  const preview = await clerk.submit('/employees/undo', { import: 'import-1' });
  expect(await stored(office)).toHaveLength(4);
  expect((await confirm(preview)).html).toContain('Undid the import of staff.csv');
  expect(await stored(office)).toHaveLength(2);

  expect((await clerk.submit('/employees', { search: 'E0001' })).html).toContain(
    'name="employeeId" value="E0001"',
  );
  const question = await clerk.submit('/employees/remove', {
    employeeId: 'E0001',
    reason: 'Twice',
  });
  expect(question.html).toContain('Leeb, Ann');
  expect(await stored(office)).toHaveLength(2);
  expect((await confirm(question)).html).toContain('Removed 1 employee');
  expect(await stored(office)).toMatchObject([{ employee_id: 'E0002' }]);
});
