import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { pdfPages } from '../../support/pdf.ts';
import { csvOf, person } from '../../support/people.ts';
import { importing, sentRun } from '../../support/ssa.ts';

const jose = person(1, { first_name: 'José', last_name: 'García-Peña' });
const employees = [jose, person(2, { last_name: 'Garcia' }), person(3, { ssn: '' })];

test('an employee is found by ID, by name or by a typed SSN, which is never shown', async () => {
  const office = await openOffice({ employees });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0002: '5' })).results),
  );
  const found = async (args, options = {}) =>
    (await office.json(`employees show ${args}`, options)).map(
      (each) => `${each.employeeId} ${each.verification.status}`,
    );

  expect(await found('E0003')).toEqual(['E0003 held']);
  expect(await found('garcia')).toEqual(['E0001 verified', 'E0002 mismatched']);
  expect(await found('jose pena')).toEqual(['E0001 verified']);
  expect(await found('--ssn', { input: '531-47-1002\n' })).toEqual(['E0002 mismatched']);
  expect(await office.text('employees show E0002')).toMatch(
    /never shown[^]*name-mismatch[^]*immigration status/,
  );
  for (const args of ['531-47-1002', '--ssn 531471002'])
    expect((await office.cli(`employees show ${args}`)).status).toBe(2);
  expect((await office.cli('employees show 531471002')).status).toBe(1);
  expect(office.printed.join()).not.toMatch(/47-?100\d/);
});

test('history gives what changed, what was sent and what SSA answered, in order', async () => {
  const office = await openOffice({ employees });
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '1' })).results),
  );
  await office.json([
    'employees',
    'import',
    office.save('e.csv', csvOf([{ ...jose, ssn: '531478888' }])),
  ]);
  await office.complete('2026-02');
  const { events } = await office.json('employees history E0001');
  expect(events.map(({ event, detail }) => `${event} ${detail}`)).toEqual([
    'sent García-Peña, José as GARCIAPENA, JOSE (new)',
    'answered ssn-not-issued: SSA never issued this number.',
    expect.stringContaining('changed ssn: a new value, not shown'),
    'sent García-Peña, José as GARCIAPENA, JOSE (ssn-changed)',
  ]);
  expect((await office.cli('employees history NOBODY')).status).toBe(1);
});

test('the summary of hire asks the employee to verify their SSN', async () => {
  const office = await openOffice({
    employees: [{ ...jose, hire_date: '2026-11-02', separation_date: '2020-01-31', city: '東京' }],
    worker: false,
  });
  const path = office.path('summary.pdf');
  expect(await office.text(`employees summary E0001 --out ${path}`)).toContain('print as boxes');
  expect(pdfPages(path)).toEqual([
    expect.stringMatching(
      /Summary of rehire.*José García-Peña.*531-47-1001.*November 2, 2026.*verify that your Social Security number is correct/,
    ),
  ]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await office.json('audit')).toMatchObject([{ event: 'summary-printed' }]);

  const { stdout, stderr } = await office.cli(`employees summary E0001 --out ${path} --json`);
  expect(JSON.parse(stdout).unprintable).toEqual({
    addresses: [],
    details: ['E0001'],
    employer: false,
  });
  expect(stderr).toContain('The details of E0001');
});
