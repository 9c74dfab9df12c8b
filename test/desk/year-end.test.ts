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
import { person } from '../support/people.ts';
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
