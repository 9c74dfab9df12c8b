import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { DeskClient } from '../../support/desk-client.ts';
import { openOffice } from '../../support/fixtures.ts';
import { csvOf, people } from '../../support/people.ts';
import { secondHome } from '../../support/second-home.ts';
import { importing, sentRun } from '../../support/ssa.ts';

const IMPORTED =
  /Imported on \w+ \d+, \d{4}, (less than a minute|\d+ (minute|hour|day)s?) before this/;
const STALE = 'The payroll data is out of date';
const flat = (text) => text.replace(/\s+/g, ' ');

const importEmployees = (home) =>
  home.json(['employees', 'import', home.save('staff.csv', csvOf(people(3)))]);

test('the review, the approval email, its reminder, the status and the report give the age', async () => {
  const office = await openOffice({
    employees: [],
    desk: true,
    settings: { 'approval.remindEvery': '1s' },
  });
  const before = new Date().toISOString();
  await importEmployees(office);
  const { id, payrollAsOf, alerts } = await office.start('2026-01');
  expect(payrollAsOf >= before).toBe(true);
  expect(alerts).toEqual([]);
  expect((await office.json('report')).payrollAsOf).toBe(payrollAsOf);

  await office.text(`review ${id} --out ${office.path('review.html')}`);
  const desk = await DeskClient.as(office, 'manager');
  for (const text of [
    await office.text(`review ${id}`),
    readFileSync(office.path('review.html'), 'utf8'),
    (await desk.open(`/runs/${id}`)).html,
    await office.text(`status ${id}`),
    await office.text('report'),
    (await office.email(/Approval needed/)).text,
    (await office.email(/Reminder: approval/)).text,
  ])
    expect(flat(text)).toMatch(IMPORTED);

  await importEmployees(office);
  expect((await office.json(`status ${id}`)).payrollAsOf).toBe(payrollAsOf);
});

test('stale data is an alert, is not ready, and never ends in "nothing to send"', async () => {
  const office = await openOffice({ employees: [], desk: true });
  await importEmployees(office);
  await office.json(importing(office, (await sentRun(office, '2026-01', 1)).results));
  expect((await office.json('report')).ready).toBe(true);

  await office.set({ 'source.staleAfter': '1s' });
  await sleep(1000);
  expect(await office.json('report')).toMatchObject({ ready: false, groups: { toDo: 0 } });
  const report = flat(await office.text('report'));
  expect(report).toContain(STALE);
  expect(report).not.toContain('Ready for W-2s');

  const { id } = await office.complete('2026-02');
  const email = await office.email(/February 2026/);
  const desk = await DeskClient.as(office, 'manager');
  for (const text of [
    email.subject,
    email.text,
    await office.text(`status ${id}`),
    (await desk.open(`/runs/${id}`)).html.split('Audit trail')[0],
  ]) {
    expect(flat(text)).toContain('out of date');
    expect(flat(text)).not.toMatch(/nothing to (send|be sent)/i);
  }
  const full = await office.start();
  expect(flat(await office.text(`review ${full.id}`))).toMatch(
    new RegExp(`${STALE}.*employees in its file`),
  );
});

test('without an import there is no age, and an import from another machine is marked', async () => {
  const office = await openOffice();
  expect((await office.start('2026-01')).payrollAsOf).toBe(null);
  expect((await office.json('report')).payrollAsOf).toBe(null);

  const laptop = await secondHome(office);
  const { publicKey } = await laptop.json('keygen carl');
  await office.json(`people add carl --role clerk --key ${publicKey}`);
  await expect.poll(() => importEmployees(laptop)).toBeTruthy();
  const { id } = await office.start();
  for (const command of [`review ${id}`, 'report'])
    expect(flat(await office.text(command))).toMatch(/Imported on [\w ,]+ \(unproven\)/);
});
