import { expect, test } from 'vitest';
import { atRest, joining, openBrowser, sees } from '../support/browser.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { csvOf, people } from '../support/people.ts';
import { importing, sentRun } from '../support/ssa.ts';
import { until } from '../support/until.ts';

const importEmployees = (office, count) =>
  office.json(['employees', 'import', office.save('staff.csv', csvOf(people(count)))]);

test('an open page follows results, a closed case and an import that came from the command', async () => {
  const office = await openOffice({ desk: true });
  const { results } = await sentRun(office, '2026-01', 1, { E0002: '5' });
  const maria = await joining(await openBrowser(), office, 'maria', 'approver');
  await maria.goto(office.settings.desk.url);
  await sees(maria, '3 of 3 employees still to do');
  await office.json(importing(office, results));
  await sees(maria, '1 of 3 employees still to do');
  await office.json(['cases', 'close', 'E0002', '--reason', 'Has left']);
  await maria.reload();
  await sees(maria, '1 of 3 employees still to do');
  await office.json(['cases', 'note', 'E0002', '--text', 'Asked by phone']);
  await sees(maria, 'Ready for W-2s: 100%');

  await maria.goto(`${office.settings.desk.url}/report`);
  await importEmployees(office, 4);
  await sees(maria, '1 of 4 employees still to do');
  expect(await maria.locator('main').innerText()).not.toContain('Ready for W-2s');
});

test('an open page shows a run that has begun to wait for approval', async () => {
  const office = await openOffice({ desk: true });
  const maria = await joining(await openBrowser(), office, 'maria', 'approver');
  await atRest(maria);
  await sees(maria, 'Nothing needs you');
  await office.start('full');
  await sees(maria, 'Review the full export');
  expect(await maria.locator('main').innerText()).not.toContain('Nothing needs you');
});

test('an open page warns while the desk is down', async () => {
  const office = await openOffice({ desk: true, ownProcesses: true });
  const maria = await joining(await openBrowser(), office, 'maria', 'approver');
  await atRest(maria);
  await sees(maria, 'Nothing needs you');
  await office.stopWorkers();
  await sees(maria, 'This page could not be updated, so it may be out of date');
  await office.startWorker();
  await expect.poll(() => maria.locator('main').innerText()).not.toContain('out of date');
  await sees(maria, 'Nothing needs you');
});

test('during a count the pages show no old figure, and they update only until it ends', async () => {
  const office = await openOffice({ desk: true });
  const desk = await DeskClient.as(office, 'manager');
  const settled = (path) =>
    until('the count', async () => {
      const { isChanging, html } = await desk.open(path);
      return !isChanging && html;
    });
  expect(await settled('/')).toContain('3 of 3 employees');

  await importEmployees(office, 4);
  const blocker = await office.pool.getConnection();
  await blocker.query('LOCK TABLES chunks WRITE, employees WRITE');
  const during = await desk.open('/report');
  await blocker.query('UNLOCK TABLES');
  blocker.release();
  expect(during.isChanging).toBe(true);
  expect(during.html).toContain('Payroll is being counted');
  expect(during.html).not.toContain('still to do');
  expect(await settled('/report')).toContain('4 of 4 employees');

  await importEmployees(office, 5);
  await office.set({ 'source.table': 'no_such_table' });
  const failed = await settled('/');
  expect(failed).toContain('The count failed');
  expect(failed).not.toContain('still to do');
});

test('a page that is waiting keeps its focus and is never reloaded, unless there is no script', async () => {
  const office = await openOffice({ desk: true });
  const browser = await openBrowser();
  const maria = await joining(browser, office, 'maria', 'approver');
  const storageState = await maria.context().storageState();
  const plain = await browser.newPage({ javaScriptEnabled: false, storageState });
  const report = `${office.settings.desk.url}/report`;

  await importEmployees(office, 4);
  const blocker = await office.pool.getConnection();
  await blocker.query('LOCK TABLES chunks WRITE, employees WRITE');
  await maria.goto(report);
  const loads = [];
  maria.on('framenavigated', (frame) => loads.push(frame.url()));
  await maria.getByRole('button', { name: 'Count again' }).focus();
  await maria.waitForResponse(report);
  await maria.waitForResponse(report);
  const focused = await maria.evaluate('document.activeElement.textContent');
  await plain.goto(report);
  await sees(plain, 'Payroll is being counted');
  await blocker.query('UNLOCK TABLES');
  blocker.release();

  await sees(maria, '4 of 4 employees');
  await sees(plain, '4 of 4 employees');
  expect(focused.trim()).toBe('Count again');
  expect(loads).toEqual([]);
});
