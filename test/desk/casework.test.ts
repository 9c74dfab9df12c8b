import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { caseItems } from '../../office/verification/case-items.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import {
  download,
  follow,
  inspect,
  joining,
  openBrowser,
  press,
  sees,
} from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { pdfPages } from '../support/pdf.ts';
import { csvOf, people, person } from '../support/people.ts';
import { importing, sentRun } from '../support/ssa.ts';

const rowsIn = (path): any[] => parse(readFileSync(path), { bom: true, columns: true });

test('cases go to departments, get their letters in three clicks, and need another after failing again', async () => {
  const staff = [person(1, { last_name: 'Peña' }), ...people(54).slice(1)];
  const office = await openOffice({
    desk: true,
    employees: staff,
    settings: { cases: { firstLetterBusinessDays: 5 } },
  });
  const codes = Object.fromEntries(staff.slice(0, 52).map(({ employee_id }) => [employee_id, '5']));
  await office.json(importing(office, (await sentRun(office, '2026-01', 1, codes)).results));

  // Neither a second such column nor an unusable cell stops the file.
  const importFile = (text) => office.json(['employees', 'import', office.save('e.csv', text)]);
  const named = ['Grounds & Parks', 'Grounds & Parks', '=Library', '531-47-1004'];
  const withDepartments = (names) =>
    csvOf(
      staff.map((each, index) => ({
        ...each,
        'Dept Code': '7',
        'Department Name': names[index] ?? 'Finance',
        'Dept Name': 'Other',
      })),
    );
  const departments = async () =>
    (await office.json('cases list')).slice(0, 5).map(({ department }) => department);
  const expected = [...named.slice(0, 3), null, 'Finance'];
  await importFile(withDepartments(named));
  await importFile(csvOf(staff));
  expect(await departments()).toEqual(expected);
  await importFile(withDepartments([]));
  expect(await departments()).toEqual(Array(5).fill('Finance'));
  await office.json('employees undo --yes');
  expect(await departments()).toEqual(expected);
  await office.text(['cases', 'list', '--department', '=library', '--out', office.path('c.csv')]);
  expect(rowsIn(office.path('c.csv'))).toMatchObject([
    { 'Employee ID': 'E0003', Department: "'=Library" },
    { 'Employee ID': 'Notice' },
  ]);

  const { home, settings } = office;
  const ledger = await openLedger(home, settings);
  const dueAfter = async (days) => {
    const now = new Date(Date.now() + days * 86_400_000);
    return (await caseItems({ settings, ledger, now, runs: async () => [] } as any))[0];
  };
  expect(await dueAfter(0)).toMatchObject({ severity: 'task' });
  expect(await dueAfter(14)).toMatchObject({
    severity: 'warning',
    detail: expect.stringContaining('52 first letters are overdue'),
  });
  await ledger.close();

  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  await follow(chris, 'Start on 52 new cases');
  await sees(chris, 'Letter due');
  await inspect(chris, 'cases-new');
  for (const width of [320, 1200]) {
    await chris.setViewportSize({ width, height: 700 });
    await chris.getByLabel('E0050').focus();
    const button = await chris.getByRole('button', { name: 'Print all 52 new' }).boundingBox();
    expect(await chris.evaluate('scrollY')).toBeGreaterThan(1000);
    expect(button.y).toBeGreaterThanOrEqual(0);
    expect(button.y).toBeLessThan(200);
  }
  await chris.getByLabel('Select all 52').check();
  expect(await chris.locator('[name=ticked]:checked').count()).toBe(50);
  await chris.getByLabel('E0002').uncheck();
  expect(await chris.getByLabel('Select all 52').isChecked()).toBe(false);
  await sees(chris, '49 selected, on this page only');
  await chris.getByLabel('Delivery').selectOption('By mail');
  await press(chris, 'Print all 52 new');
  expect(pdfPages(await download(chris, 'Download the PDF'))).toHaveLength(52);

  await follow(chris, 'Cases');
  await chris.getByLabel('Department', { exact: true }).selectOption('Grounds & Parks');
  await press(chris, 'Filter');
  await sees(chris, 'Select all 2 in');
  const [saved] = await Promise.all([
    chris.waitForEvent('download'),
    follow(chris, 'Download this list as CSV'),
  ]);
  expect(rowsIn(await saved.path()).map((row) => row['Employee ID'])).toEqual([
    'E0001',
    'E0002',
    'Notice',
  ]);
  // This client has no script.
  const plain = await DeskClient.as(office, 'clerk');
  const note = { do: 'note', text: 'Sent to the department', all: 'on' };
  expect((await plain.submit('/cases?department=Finance', note)).html).toContain('48 cases');

  await office.change('E0001', { last_name: 'Peña-Ruiz' });
  const second = await sentRun(office, '2026-02', 2, codes);
  expect(second.counts.written).toBe(1);
  await office.json(importing(office, second.results));
  await follow(chris, 'Today');
  await follow(chris, 'Follow up 1 case that failed again');
  await sees(chris, 'Needs a new letter');
  await inspect(chris, 'cases-failed-again');
  await office.change('E0001', { last_name: 'Peña Ruiz', birth_date: '1970-03-01' });
  await follow(chris, 'Peña-Ruiz');
  await sees(chris, 'They need a new letter');
  expect(await chris.locator('main').innerText()).toMatch(
    /Sent to SSA\s+PENARUIZ, ANN\s+January 31, 1970\s+In payroll now\s+Peña Ruiz, Ann\s+March 1, 1970[^]*Delivery: by mail/,
  );
  await inspect(chris, 'case-failed-again');
  await office.change('E0001', { last_name: 'Peña-Ruiz', birth_date: '1970-01-31' });
  await press(chris, 'Print in Spanish');
  await sees(chris, "a language model's translation");
  await follow(chris, 'Go back');
  await press(chris, "Open the employee's record");
  await sees(chris, 'on record, and never shown');
  await sees(chris, 'Grounds & Parks');

  for (const how of ['--new --delivery hand', 'E0001 --delivery mail', 'E0001 --delivery hand'])
    await office.json(`cases letter ${how} --out ${office.home}`);
  const shown = await office.json('cases show E0001');
  expect(shown).toMatchObject({
    stage: 'letter-printed',
    failedAgain: false,
    sent: { name: 'PENARUIZ, ANN' },
    stored: { name: 'Peña-Ruiz, Ann', birthDate: '1970-01-31' },
  });
  expect(
    shown.events
      .filter(({ detail }) => detail.includes('Delivery'))
      .map(({ event, detail }) => `${event}: ${detail.split('Delivery: ')[1]}`),
  ).toEqual(['letter: by mail', 'letter: by hand', 'note: by mail']);

  // The same answer about the same data asks for no new letter.
  await office.json(importing(office, (await sentRun(office, 'full', 3, codes)).results));
  expect(await office.json('cases list --stage new')).toEqual([]);
});
