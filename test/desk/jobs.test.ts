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
import { AGENT } from '../support/1042s.ts';
import { pdfPages } from '../support/pdf.ts';

test('a clerk starts a raise, says which column is which and what B means, and downloads its files', async () => {
  const office = await openOffice({ desk: true });
  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  await chris.goto(`${office.settings.desk.url}/start`);
  await follow(chris, 'Across-the-board raise');
  await inspect(chris, 'start-raise');
  await chris
    .getByLabel('Pay export')
    .setInputFiles(file('pay.csv', PAY.replace(',rate,', ',Amount,').replace('monthly', 'B')));
  await chris
    .getByLabel('New pay scale')
    .setInputFiles(file('scale.csv', 'title,rate_basis,step,rate\nCustodian,H,3,28.75'));
  for (const [label, text] of Object.entries({
    'Name of the raise': 'sx-2047',
    'Effective date': 'MO=2047-10-01, BW=2047-10-03',
    Percentage: '3',
    'Only these units': 'SX',
  }))
    await chris.getByLabel(label).fill(text);
  await press(chris, 'Start');
  await chris.getByLabel('Rate', { exact: true }).selectOption({ label: '"Amount" (#11)' });
  await press(chris, 'Continue');
  await sees(chris, 'Does B mean biweekly');
  await inspect(chris, 'raise-question');
  await press(chris, 'Yes, biweekly');
  await press(chris, 'Sign with my passkey');
  await sees(chris, 'Waiting for approval');
  await sees(chris, 'About 6%');
  await sees(chris, 'B means biweekly');
  await sees(chris, '1 line of another unit');
  await inspect(chris, 'raise-run');

  await office.approve('raise-sx-2047');
  await chris.reload();
  await inspect(chris, 'raise-completed');
  expect(
    readFileSync(await download(chris, 'Download raise-sx-2047-updates.csv'), 'utf8'),
  ).toContain('E1001,1,27.125,28.75');
});

test('a clerk starts Form 1042-S, is asked whose country codes they are, and downloads the copies', async () => {
  const office = await openOffice({ desk: true, settings: { form1042s: AGENT } });
  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  await chris.goto(`${office.settings.desk.url}/start/1042s`);
  const payments = file(
    'p.csv',
    readFileSync('examples/payments.csv', 'utf8').replaceAll('China', 'CN'),
  );
  await chris.getByLabel('Payments').setInputFiles(payments);
  await chris.getByLabel('Tax year').selectOption('2025');
  await press(chris, 'Start');
  await sees(chris, 'CN is Comoros to the IRS, and China to ISO');
  await inspect(chris, 'start-1042s');
  await sees(chris, 'Use p.csv again');
  await chris.getByLabel('Countries').selectOption('iso');
  await press(chris, 'Start');
  await press(chris, 'Sign with my passkey');
  await sees(chris, 'Waiting for approval');
  await inspect(chris, '1042s-run');
  await follow(chris, 'Held');
  await sees(chris, 'Exemption 04 needs an SSN or ITIN');

  await office.approve('1042s-2025');
  await chris.reload();
  await inspect(chris, '1042s-completed');
  expect(pdfPages(await download(chris, 'Download 1042s-2025-recipients.pdf'))).toHaveLength(12);
});
