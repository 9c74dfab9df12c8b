import { readFileSync, statSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { pdfPages } from '../../support/pdf.ts';
import { people, person } from '../../support/people.ts';
import { importing, sentRun } from '../../support/ssa.ts';

const openFor = async (office) =>
  (await office.json('cases list')).map(({ employeeId, outcome }) => `${employeeId} ${outcome}`);

test('a mismatch is followed until a re-check verifies it', async () => {
  const office = await openOffice({ employees: people(5) });
  await office.json(
    importing(
      office,
      (await sentRun(office, '2026-01', 1, { E0001: '3', E0002: '5', E0003: '6', E0004: '1' }))
        .results,
    ),
  );
  expect(await office.text('cases show E0002')).toMatch(
    /Name does not match[^]*1\. Look for a typo[^]*immigration status/,
  );
  expect((await office.cli(['cases', 'note', 'E0002', 'It is 531 47 1002'])).status).toBe(1);
  await office.json(['cases', 'note', 'E0002', 'Went to SSA']);
  await office.json('cases recheck E0002');
  await office.json('cases close E0004 --reason Left');
  await office.sql(
    "UPDATE employees SET birth_date = '1971-01-01' WHERE employee_id IN ('E0001', 'E0004', 'E0005')",
  );

  const rejected = await office.start('2026-02');
  await office.json(`reject ${rejected.id} --yes --reason later`);
  const second = await sentRun(office, '2026-02', 2, { E0001: '5' });
  expect(
    (await office.json(`review ${second.id}`)).records.map(
      ({ employeeId, reason }) => `${employeeId} ${reason}`,
    ),
  ).toEqual(['E0001 recheck', 'E0002 recheck']);
  expect((await office.start('2026-03')).counts.selected).toBe(0);
  expect(await openFor(office)).toHaveLength(3);

  await office.json(importing(office, second.results));
  expect(await openFor(office)).toEqual(['E0001 name-mismatch', 'E0003 not-verified']);
  const { state, events } = await office.json('cases show E0002');
  expect([state, ...events.map(({ event }) => event)]).toEqual([
    'closed',
    'result',
    'note',
    'recheck',
    'result',
    'closed',
  ]);
  expect(await office.json('cases list --all')).toHaveLength(4);
  expect((await office.cli('cases recheck E0002')).stderr).toContain('is closed');
});

test('results that arrive out of order neither reopen nor close a case', async () => {
  const office = await openOffice();
  const older = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.sql("UPDATE employees SET first_name = 'Bea'");
  await office.json(
    importing(office, (await sentRun(office, '2026-02', 2, { E0002: '5' })).results),
  );
  await office.complete('full');
  await office.json(importing(office, older.results));
  expect(await openFor(office)).toEqual(['E0002 name-mismatch']);
});

test('letters are owner-only, audited, one a page, and spell names right', async () => {
  const employees = [
    person(1, { first_name: 'Łukasz', last_name: 'Nguyễn' }),
    person(2),
    person(3),
  ];
  const office = await openOffice({ employees, settings: { 'employer.name': 'Acme' } });
  await office.json(
    importing(
      office,
      (await sentRun(office, '2026-01', 1, { E0001: '5', E0002: '3', E0003: ' Y' })).results,
    ),
  );

  const { path, skipped } = await office.json(`cases letter --all --out ${office.path('letters')}`);
  const pages = pdfPages(path);
  expect([pages.length, statSync(path).mode & 0o777, skipped[0].employeeId]).toEqual([
    2,
    0o600,
    'E0003',
  ]);
  expect(pages[0]).toMatch(
    /Acme.*Dear Łukasz Nguyễn.*immigration status.*verify that your Social Security number is correct.*531-47-1001/,
  );
  expect(pages[0]).not.toMatch(/I-9|1002/);
  expect(
    (await office.json('audit')).filter(({ event }) => event === 'letter-printed'),
  ).toHaveLength(2);
  expect(
    pdfPages((await office.json(`cases letter E0003 --out ${office.path('one.pdf')}`)).path),
  ).toHaveLength(1);
  expect((await office.cli('cases letter')).status).toBe(2);
});

test("the report counts today's employees, whom only a result about today's data verifies", async () => {
  const office = await openOffice({
    employees: [...people(4), person(5, { last_name: '=<i>Lee' })],
  });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0005: '5' })).results),
  );
  await office.hire([person(6)]);
  await office.complete('2026-02');
  await office.hire([person(1, { last_name: 'Married' }), person(7), person(8, { ssn: '' })]);
  await office.sql("DELETE FROM employees WHERE employee_id = 'E0002'");

  expect(await office.json('report')).toMatchObject({
    ready: false,
    employees: 7,
    standings: { verified: 2, 'awaiting-results': 1, mismatched: 1, held: 1, 'never-sent': 2 },
    months: [
      { month: '2026-01', verified: 4, mismatched: 1, unanswered: 0 },
      { month: '2026-02', unanswered: 1 },
    ],
    oldestCases: [{ employeeId: 'E0005' }],
  });
  await office.complete('full');
  expect((await office.json('report')).standings).toEqual({
    verified: 2,
    'awaiting-results': 3,
    mismatched: 1,
    held: 1,
    'never-sent': 0,
  });

  for (const name of ['r.html', 'r.csv']) await office.text(`report --out ${office.path(name)}`);
  expect(readFileSync(office.path('r.html'), 'utf8')).toMatch(
    /<svg[^]*February 2026[^]*&lt;i&gt;Lee[^]*immigration status/,
  );
  expect(
    parse(readFileSync(office.path('r.csv')), { bom: true }).map((row) => row.at(-1)),
  ).toContain("'=<i>Lee, Ann");
});
