import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  download,
  file,
  follow,
  inspect,
  joining,
  openBrowser,
  press,
  sees,
} from '../support/browser.ts';
import { openOffice } from '../support/fixtures.ts';
import { PAY } from '../support/raise.ts';

test("a clerk types a year's figures and a raise's name and dates", async () => {
  const office = await openOffice({ desk: true });
  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  const { url } = office.settings.desk;
  const fill = async (texts: Record<string, string>) => {
    for (const [label, text] of Object.entries(texts)) await chris.getByLabel(label).fill(text);
  };
  const row = async (name) =>
    (await chris.getByRole('row', { name }).innerText()).split(/\s+/).join(' ');
  const wageBase = async () =>
    (await office.json('tables show parameters --on 1/1/2028')).find(
      ({ key }) => key === 'oasdi-wage-base',
    );

  await follow(chris, 'Tables');
  await follow(chris, "Enter a year's figures");
  const lastYear = String(new Date().getFullYear() - 1);
  await follow(chris, lastYear);
  await sees(chris, `Figures for ${lastYear}`);
  await chris.goto(`${url}/tables/figures?year=2028`);
  await sees(chris, 'None yet for 2028. For 2027, it is $192,300.');
  await fill({ 'wage base': 'lots', 'Medicare tax rate': '145', 'household employees': '32,000' });
  await press(chris, 'Check the figures');
  await sees(chris, 'There is a problem');
  expect(await chris.locator('.at-fault .error').allInnerTexts()).toEqual([
    expect.stringContaining('wage base" must be a number'),
    expect.stringContaining('Medicare tax rate" must be in percent'),
    expect.stringContaining('come from" is needed'),
  ]);
  await inspect(chris, 'figures-refused');
  await fill({ 'wage base': '$200,100', 'Medicare tax rate': '1.45', 'come from': 'A <notice>' });
  await press(chris, 'Check the figures');
  await sees(chris, 'household employees moves by more than a fifth');
  expect(await row('wage base')).toContain('$192,300 for 2027 $200,100');
  expect(await row('Medicare')).toContain('1.45% No change');
  await inspect(chris, 'figures-check');
  await press(chris, 'Change the figures');
  await fill({ 'household employees': '3,200' });
  await press(chris, 'Check the figures');
  await press(chris, 'Start');
  await press(chris, 'Sign with my passkey');
  await sees(chris, 'Waiting for approval');
  expect(await wageBase()).toBeUndefined();
  await office.approve((await office.json('runs'))[0].id);
  expect(await wageBase()).toMatchObject({ value: '200100', reference: 'A <notice>' });

  const startRaise = async (name) => {
    await chris.goto(`${url}/start/raise`);
    await chris.getByLabel('Pay export').setInputFiles(file('pay.csv', PAY));
    await fill({
      'Name of the raise': name,
      'Effective date': 'MO=October 1, 2047, BW=10/3/2047',
      Percentage: '3',
    });
    await press(chris, 'Start');
  };
  await startRaise('SX raise 2047');
  await press(chris, 'Sign with my passkey');
  await chris.waitForURL('**/runs/raise-sx-raise-2047');
  await sees(chris, 'the name "SX raise 2047" becomes sx-raise-2047');
  await startRaise('SX: raise, 2047');
  await sees(chris, /becomes sx-raise-2047\. The raise sx-raise-2047 already has a run/);
  expect((await office.json(['start', 'monthly', '--period', 'Sep 2026'])).id).toBe(
    'monthly-2026-09',
  );
});

test('a clerk applies self-service transactions, and downloads their reports and the readiness report', async () => {
  const office = await openOffice({ desk: true });
  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  const street = async () =>
    (await office.sql("SELECT address_1 FROM employees WHERE employee_id = 'E0001'"))[0].address_1;
  await follow(chris, 'Employees');
  await follow(chris, 'Apply a file of transactions');
  await inspect(chris, 'transactions-form');
  const day = [
    'employee_id,transaction_type,entry_date,address_1,last_name,ssn',
    'E0001,A1,12/1/2026,2 New Rd,,531479999',
    'E0002,N1,12/1/2026,,Married,',
  ];
  await chris.getByLabel('File of transactions').setInputFiles(file('day.csv', day.join('\n')));
  await press(chris, 'Preview the transactions');
  await sees(chris, '1 will be applied, 1 will be rejected');
  await inspect(chris, 'transactions-check');
  expect(await street()).not.toBe('2 New Rd');
  await press(chris, 'Apply');
  await sees(chris, '1 applied, 1 rejected');
  expect(await street()).toBe('2 New Rd');
  expect(
    await office.sql("SELECT actor, detail FROM audit WHERE event = 'transactions-applied'"),
  ).toEqual([{ actor: 'chris', detail: 'day.csv: 1 of 2' }]);
  await follow(chris, 'Readiness');
  await chris.goBack();
  await inspect(chris, 'transactions-reports');
  expect(await chris.locator('main').innerText()).not.toContain('9999');
  for (const [report, text] of [
    ['rejected transactions', '3,E0002,N1'],
    ['control totals', 'Applied,1,0,1'],
    ['audit register', '2 New Rd'],
  ])
    expect(readFileSync(await download(chris, `Download the ${report}`), 'utf8')).toContain(text);

  await follow(chris, 'Readiness');
  await sees(chris, 'Download the whole report');
  await inspect(chris, 'readiness-page');
  for (const [link, format] of [
    ['as a spreadsheet', 'csv'],
    ['as a page to print', 'html'],
  ]) {
    const [saved] = await Promise.all([chris.waitForEvent('download'), follow(chris, link)]);
    const out = office.path(`readiness.${format}`);
    await office.json(['report', '--out', out]);
    expect(readFileSync(await saved.path(), 'utf8')).toBe(readFileSync(out, 'utf8'));
  }
});
