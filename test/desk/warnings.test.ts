import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dayIn, monthName } from '../../domain/calendar.ts';
import { file, follow, inspect, joining, openBrowser, press, sees } from '../support/browser.ts';
import { openOffice } from '../support/fixtures.ts';
import { onTerminal } from '../support/on-terminal.ts';

test('refusals and warnings come before the passkey, and a run is started again as it was', async () => {
  const office = await openOffice({ desk: true });
  const { url } = office.settings.desk;
  const browser = await openBrowser();
  const chris = await joining(browser, office, 'chris', 'clerk');
  const manager = await joining(browser, office, 'manager', 'approver');
  const starting = async (page, period) => {
    await page.goto(`${url}/start/monthly?period=${period}`);
    await press(page, 'Start');
  };

  const { id } = await office.json('start monthly --period 2026-09 --wait');
  await starting(chris, '2026-09');
  await sees(chris, 'already has a run');
  await office.json(`reject ${id} --as manager --reason early --yes`);

  await manager.goto(`${url}/runs/${id}`);
  await sees(manager, 'Ask clerk or chris to start it');
  expect(await manager.getByRole('link', { name: 'Start it again' }).count()).toBe(0);
  await inspect(manager, 'rejected-for-manager');

  await chris.goto(url);
  await follow(chris, 'September 2026 was rejected');
  await follow(chris, 'Start it again');
  await press(chris, 'Start');
  await sees(chris, 'Start: Monthly verification, September 2026');
  await press(chris, 'Sign with my passkey');
  await chris.waitForURL(`**/runs/${id}-2`);
  await sees(chris, 'Waiting for approval');
  await office.approve(`${id}-2`);
  await chris.goto(`${url}/runs/${id}`);
  await sees(chris, 'It has been started again');
  await starting(chris, '2026-09');
  await sees(chris, 'is already completed');

  await chris.goto(`${url}/start/1042s?year=2025`);
  await chris.getByLabel('Payments').setInputFiles('examples/payments.csv');
  await press(chris, 'Start');
  await sees(chris, 'needs the withholding agent');
  await inspect(chris, '1042s-no-agent');
  // The worker records each start that it refuses, so it was sent none of these.
  expect(await office.sql("SELECT 1 FROM audit WHERE event = 'start-refused'")).toEqual([]);

  const thisMonth = dayIn(new Date(), office.settings.timeZone).slice(0, 7);
  await starting(manager, thisMonth);
  await sees(manager, `${monthName(thisMonth)} is not over`);
  await sees(manager, 'If you start this run, you cannot approve it');
  await inspect(manager, 'warnings-before-passkey');
  expect(await office.json('runs')).toHaveLength(2);
  await press(manager, 'Sign with my passkey');
  await sees(manager, 'There was nothing to be sent');
  expect(await manager.locator('main').innerText()).not.toContain('the schedule will skip');

  // A key in the worker's home signs without a page, so the warnings get one of their own.
  const withHomeKey = await browser.newPage();
  await withHomeKey.goto((await office.json('desk link --as manager')).url);
  await press(withHomeKey, 'Sign in as manager');
  await sees(withHomeKey, 'For you');
  await starting(withHomeKey, '2026-10');
  await sees(withHomeKey, 'If you start this run, you cannot approve it');
  expect(await office.json('runs')).toHaveLength(3);
  await press(withHomeKey, 'Go on anyway');
  await withHomeKey.waitForURL('**/runs/monthly-2026-10');

  const declined = await onTerminal(office, 'start full --as manager', 'n');
  expect([declined.status, declined.screen]).toEqual([
    1,
    expect.stringMatching(/or\s+chris[^]*Start it anyway\?[^]*Nothing was started/),
  ]);
  expect(await office.json('runs')).toHaveLength(4);

  // A script is warned and not asked. Nobody is asked to confirm a decision that would be refused.
  const own = await office.cli('start full --as manager --wait --json');
  expect([own.status, own.stderr]).toEqual([0, expect.stringContaining('or chris to start it')]);
  expect(await office.cli(`approve ${JSON.parse(own.stdout).id} --as manager`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('their own run'),
  });
  expect(await office.sql('SELECT 1 FROM decisions WHERE refusal IS NOT NULL')).toEqual([]);

  const terms =
    '--name sx --unit SX --percent 3 --effective MO=2027-10-01 --effective BW=2027-10-03 --rounding up';
  const first = await office.json(`start raise examples/pay.csv ${terms} --wait`);
  await office.json(`cancel ${first.id}`);
  await chris.goto(`${url}/runs/${first.id}`);
  await follow(chris, 'Start it again');
  expect(await chris.getByLabel('Rounding').isVisible()).toBe(true);
  await inspect(chris, 'raise-again');
  await chris
    .getByLabel('Pay export')
    .setInputFiles(file('pay.csv', readFileSync('examples/pay.csv')));
  await press(chris, 'Start');
  await press(chris, 'Sign with my passkey');
  await sees(chris, 'Waiting for approval');
  const summaries = await office.sql("SELECT summary FROM runs WHERE kind = 'raise'");
  const [before, after] = summaries.map(({ summary }) => JSON.parse(summary).raise.terms);
  expect(after).toEqual(before);
});
