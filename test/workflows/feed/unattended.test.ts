import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { editSettings } from '../../../store/home/edit-settings.ts';
import { DeskClient } from '../../support/desk-client.ts';
import { feedTools, openFeedOffice } from '../../support/feed.ts';
import { openOffice } from '../../support/fixtures.ts';
import { startGpg } from '../../support/gpg.ts';
import { csvOf, people } from '../../support/people.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { secondHome } from '../../support/second-home.ts';
import { startSftpServer } from '../../support/sftp.ts';
import { importing, sentRun } from '../../support/ssa.ts';
import { until } from '../../support/until.ts';

test('the Schedule takes a file with no command, comes back if lost, and goes with the setting', async () => {
  const { office, folder, stored } = await openFeedOffice({ every: '1s' });
  const schedule = office.temporal.client.schedule.getHandle(`${office.name}-feed`);
  const exists = () =>
    schedule.describe().then(
      () => true,
      () => false,
    );
  await until('the Schedule', exists);
  await schedule.delete();
  writeFileSync(join(folder, 'staff.csv'), csvOf(people(3)));
  await until('the import', async () => (await stored()).length === 3);
  await editSettings(office.home, (document) => document.delete('feed'));
  await until('the Schedule to go', async () => !(await exists()));
  expect(await stored()).toEqual(['Leeb', 'Leec', 'Leed']);
});

test('a scheduled run looks at the feed first, and its review says what the feed refused', async () => {
  const { office, drop } = await openFeedOffice();
  drop('1.csv', people(3), 2);
  drop('2.csv', csvOf(people(4)).slice(0, -25), 1);
  await office.json('schedule set');
  const run = await office.json('schedule trigger --wait');
  expect(run.counts.written).toBe(3);
  expect((await office.email(/approv/i)).text).toMatch(
    /feed\s+has\s+refused\s+the\s+file\s+2\.csv/,
  );
});

test('a folder that is gone, and looks that have stopped, reach ops', async () => {
  const { office, folder, look, listed } = await openFeedOffice();
  renameSync(folder, `${folder}-away`);
  expect(await office.cli('feed run')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('feed.folder'),
  });
  expect(await listed()).toEqual(['feed-failed operator']);
  expect(await office.cli('doctor')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('feed.folder'),
  });
  renameSync(`${folder}-away`, folder);
  expect([await look(), await listed()]).toEqual([[], []]);

  await office.sql("UPDATE feed_state SET looked_at = '2001-01-01'");
  expect(await office.text('today')).toContain('The payroll feed has stopped');
});

test('signed PGP files come by SFTP, and a clerk decides from a machine of their own', async () => {
  const folder = scratchFolder();
  const server = await startSftpServer(folder);
  const gpg = startGpg();
  onTestFinished(async () => {
    gpg.stop();
    await server.stop();
  });
  const office = await openOffice({ employees: [] });
  const { path, publicKey } = await office.json('feed keygen');
  const to = gpg.importKey(publicKey);
  const signedBy = gpg.makeKey('payroll', { expires: '20d' }).publicKey;
  const feed = {
    ...server.feed,
    every: '3000d',
    settleFor: '100ms',
    pgp: { key: path, signers: [signedBy] },
  };
  await office.set({ feed });
  const { drop, look, listed, stored } = feedTools(office, folder);

  drop('1.dat', gpg.file(csvOf(people(50)), { to, signedBy }), 4);
  drop('2.dat', gpg.file(csvOf(people(50)), { to, signedBy, armor: true }), 3);
  drop('3.dat', gpg.file(csvOf(people(51)), { to }), 2);
  expect(await look()).toEqual(['1.dat imported', '2.dat unchanged', '3.dat refused']);
  expect(await listed()).toEqual(['certificate-expiring operator', 'feed-failed operator']);
  expect(await office.text('doctor')).toMatch(/has 3 files/);

  drop('4.dat', gpg.file(csvOf(people(70).slice(45)), { to, signedBy }), 1);
  const laptop = await secondHome(office);
  expect(await laptop.text('feed run')).toContain('4.dat: held');
  expect(await laptop.text('feed status')).toMatch(/4\.dat is held[^]*Added +20/);
  await laptop.text('feed accept 4.dat');
  expect(await stored()).toHaveLength(70);

  // Each attempt at a login would be one at the activity, and five would lock an account.
  await office.set({ 'feed.url': server.feed.url.replace(/\/\/[^@]+@/, '//nobody-here@') });
  expect((await office.cli('feed run')).status).toBe(1);
  const { events } = await until('the look', async () => {
    for await (const each of office.temporal.client.workflow.list({
      query: `TaskQueue = '${office.name}' AND WorkflowType = 'payrollFeed'`,
    })) {
      const handle = office.workflow(each.workflowId);
      if ((await handle.result()).value.failure) return handle.fetchHistory();
    }
  });
  expect(
    events.flatMap((event) => event.activityTaskStartedEventAttributes?.attempt ?? []),
  ).toEqual([1]);
  expect(await listed()).toContain('feed-failed operator');
});

test.each([
  ['before the import commits', { at: 'committing', letPass: 1 }, 0],
  ['after the import has committed', { at: 'end' }, 3],
])('a worker that is killed %s imports the file once', async (_when, fault, storedAtDeath) => {
  const { office, drop, look, stored } = await openFeedOffice({}, { worker: false });
  const worker = await office.startWorker([{ activity: 'lookAtFeed', does: 'kill', ...fault }]);
  drop('staff.csv', people(3));
  await office.temporal.client.workflow.start('payrollFeed', {
    workflowId: `${office.name}-look`,
    taskQueue: office.name,
  });
  await worker.finished;
  expect([worker.child.signalCode, (await stored()).length]).toEqual(['SIGKILL', storedAtDeath]);

  await office.startWorkerHere();
  await look();
  expect(await stored()).toHaveLength(3);
  expect(await office.sql("SELECT 1 FROM audit WHERE event = 'employees-imported'")).toHaveLength(
    1,
  );
  expect((await office.json('feed status')).files).toMatchObject([{ outcome: 'imported' }]);
});

test('the office is not ready while the feed has refused a file, or cannot look', async () => {
  const { office, folder, drop, look } = await openFeedOffice({}, { desk: true });
  const desk = await DeskClient.as(office, 'manager');
  const expectReady = async (ready) => {
    expect((await office.json('report')).ready).toBe(ready);
    await expect
      .poll(async () => (await desk.open('/report')).html)
      .toContain(ready ? 'Ready for W-2s: 100%' : 'hires and changes may be missing');
  };
  drop('a.csv', people(3), 3);
  await look();
  await office.json(importing(office, (await sentRun(office, '2026-01', 1)).results));
  await expectReady(true);

  drop('b.csv', csvOf(people(5)).slice(0, -25), 2);
  expect(await look()).toEqual(['b.csv refused']);
  await expectReady(false);
  expect(await office.text('report')).toContain('Not ready for W-2s: the payroll data may be');
  await office.json('feed skip b.csv');
  await expectReady(true);

  renameSync(folder, `${folder}.away`);
  await office.cli('feed run');
  await expectReady(false);
  renameSync(`${folder}.away`, folder);
  await look();
  await expectReady(true);
});
