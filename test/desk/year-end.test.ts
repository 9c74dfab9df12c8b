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
import { efw2, w2Of } from '../support/efw2.ts';
import { openOffice } from '../support/fixtures.ts';
import { people, person } from '../support/people.ts';
import { importing, sentRun } from '../support/ssa.ts';
import { INVENTED_WAGE_BASE } from '../support/tables.ts';

test("a clerk proposes next year's wage base, and checks the W-2 file once it is approved", async () => {
  const office = await openOffice({ desk: true });
  const chris = await joining(await openBrowser(), office, 'chris', 'clerk');
  const w2s = [
    w2Of(person(1), { oasdi: 20_010_001 }),
    w2Of(person(2, { last_name: 'Moss' }), { medicare: 5 }),
  ];
  const checkW2s = async () => {
    await follow(chris, 'W-2 check');
    await chris.getByLabel('W-2 file').setInputFiles(file('W2REPORT', efw2(w2s, { year: 2028 })));
    await press(chris, 'Check it');
  };
  await checkW2s();
  await sees(chris, 'no Social Security wage base for 2028');
  await inspect(chris, 'w2-no-base');

  await follow(chris, 'Tables');
  await follow(chris, 'Propose a change');
  await chris
    .getByLabel('File of transactions')
    .setInputFiles(
      file(
        't.csv',
        `table,key,value,effective,reference\n${INVENTED_WAGE_BASE}\nelements,Tax ID,ssn,,`,
      ),
    );
  await press(chris, 'Start');
  await press(chris, 'Sign with my passkey');
  await sees(chris, 'Waiting for approval');
  await inspect(chris, 'tables-run');
  await office.approve((await office.json('runs'))[0].id);
  await follow(chris, 'Tables');
  await sees(chris, '$200,100');
  await inspect(chris, 'tables');

  await checkW2s();
  await sees(chris, 'Do not send this file yet');
  await inspect(chris, 'w2-findings');
  expect(readFileSync(await download(chris, 'Download all findings as CSV'), 'utf8')).toContain(
    '3,over-wage-base,warning,E0001',
  );
});

test('the findings of a W-2 check stay for every role, and lead to cases and employees', async () => {
  const office = await openOffice({ desk: true, employees: people(3) });
  const { results } = await sentRun(office, '2026-01', 1, { E0002: '5' });
  await office.json(importing(office, results));
  const browser = await openBrowser();
  const chris = await joining(browser, office, 'chris', 'clerk');
  const maria = await joining(browser, office, 'maria', 'approver');
  const findings = `${office.settings.desk.url}/w2/findings`;
  const checking = async (w2s) => {
    await follow(chris, 'W-2 check');
    await chris.getByLabel('W-2 file').setInputFiles(file('W2REPORT', efw2(w2s)));
    await press(chris, 'Check it');
  };
  await maria.goto(findings);
  await sees(maria, 'No W-2 file has been checked yet');

  await checking([w2Of(person(1), { medicare: 5 }), w2Of(person(2)), w2Of(person(9))]);
  await sees(chris, '$50,000.00');
  await follow(chris, 'Work through the findings');
  await inspect(chris, 'w2-kept');
  await press(chris, 'E0001');
  await sees(chris, 'Print a summary of hire');

  await maria.goto(`${office.settings.desk.url}/report`);
  await follow(maria, 'Findings of the latest W-2 check');
  await sees(maria, 'Do not send this file yet: it has 1 error and 2 warnings.');
  const text = await maria.locator('main').innerText();
  expect(text).toMatch(/by chris[^]*3 W-2s[^]*E0001/);
  expect(text).not.toMatch(/\$|unproven/);
  expect(await maria.getByRole('button', { name: 'E0001' }).count()).toBe(0);
  await follow(maria, 'E0002 (case)');
  await maria.waitForURL('**/cases/E0002');

  await checking(Array.from({ length: 1005 }, (_, index) => w2Of(person(10 + index))));
  await sees(chris, '1,005 warnings');
  await maria.goto(`${findings}?page=9`);
  await follow(maria, 'Next');
  await sees(maria, 'Findings 901 to 1,000 of the 1,000 that are kept');
  await sees(maria, 'Only the first 1,000 of these are kept. For the other 5');
  expect(await maria.getByRole('link', { name: 'Next' }).count()).toBe(0);

  await office.sql(
    `UPDATE w2_findings SET content = REPLACE(content, '"warnings":1005', '"warnings":0')`,
  );
  await maria.reload();
  await sees(maria, 'were changed or removed in the database');
  expect(await maria.locator('main').innerText()).not.toContain('Nothing was found');
  await inspect(maria, 'w2-altered');
});
