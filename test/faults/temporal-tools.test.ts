import { execFile } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { temporalCli } from '../../sandbox/temporal-cli.ts';
import { cleanEnvironment } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { expectSoundCompletion } from '../support/soundness.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { createRun } from '../../store/ledger/run-lifecycle.ts';

async function temporal(office, run, ...args) {
  const target = [
    '--address',
    office.settings.temporal.address,
    '--workflow-id',
    run.workflowId,
    '--reason',
    'test',
  ];
  await promisify(execFile)(await temporalCli(), ['workflow', ...args, ...target], {
    env: cleanEnvironment(),
  });
}

/** The ledger says that a run awaits approval a moment before its workflow has nothing left to do. */
async function untilWaiting(office, run) {
  await expect
    .poll(async () => JSON.stringify(await office.workflow(run.workflowId).fetchHistory()))
    .toContain('timerStarted');
}

async function parkedAtArchive(office) {
  const run = await office.start('2026-01');
  rmSync(office.path('archive'), { recursive: true });
  await office.cli(`approve ${run.id} --yes --wait`);
  mkdirSync(office.path('archive'));
  return run;
}

test('a terminated run shows as cancelled, even with no worker', async () => {
  const office = await openOffice();
  const run = await office.start('2026-01');
  await office.stopWorkers();
  await temporal(office, run, 'terminate');
  expect(await office.json('runs')).toMatchObject([
    { state: 'cancelled', note: 'Its workflow was terminated in Temporal.' },
  ]);
});

test('a paused run is not taken for a terminated one, and goes on when it is unpaused', async () => {
  const office = await openOffice();
  const run = await office.start('2026-01');
  // Temporal 1.31 mishandles a pause during a workflow task: temporalio/temporal#10239 and #10980.
  await untilWaiting(office, run);
  await temporal(office, run, 'pause');
  await office.stopWorkers();
  await office.startWorker();
  expect(await office.cli('runs')).toMatchObject({
    stdout: expect.stringContaining('awaiting-approval'),
    stderr: expect.stringContaining('is paused in Temporal'),
  });
  await temporal(office, run, 'unpause');
  await office.approve(run.id);
  await expectSoundCompletion(office, run.id, people(3));
});

test('a run terminated in delivery frees its period and loses its file', async () => {
  const office = await openOffice();
  await temporal(office, await parkedAtArchive(office), 'terminate');
  const again = await office.complete('2026-01');
  expect(again.id).toBe('monthly-2026-01-2');
  await expect.poll(() => office.list('outbox')).toEqual([`${again.id}.txt`]);
  await expectSoundCompletion(office, again.id, people(3));
});

test('a waiting run that is reset goes on as the same run, with the same batch', async () => {
  const office = await openOffice();
  const run = await office.start('2026-01');
  await office.change('E0001', { first_name: 'Later' });
  await temporal(office, run, 'reset', '--type', 'FirstWorkflowTask');
  await untilWaiting(office, run);
  expect(await office.json('runs')).toMatchObject([
    { state: 'awaiting-approval', digest: run.digest },
  ]);
  await office.approve(run.id);
  await office.change('E0001', { first_name: 'Ann' });
  await expectSoundCompletion(office, run.id, people(3));
});

test.each(['None', 'Signal'])(
  'an approved run that is reset needs no second approval (signals excluded: %s)',
  async (excluded) => {
    const office = await openOffice();
    const run = await parkedAtArchive(office);
    await temporal(
      office,
      run,
      'reset',
      '--type',
      'FirstWorkflowTask',
      ...(excluded === 'None' ? [] : ['--reapply-exclude', excluded]),
    );
    await expectSoundCompletion(office, run.id, people(3));
  },
);

test('resetting a run that has ended repeats nothing', async () => {
  const office = await openOffice();
  const rejected = await office.start('2026-01');
  await office.json(`reject ${rejected.id} --yes --reason no`);
  const completed = await office.complete('2026-01');
  for (const [run, state] of [
    [rejected, 'rejected'],
    [completed, 'completed'],
  ]) {
    await office.workflow(run.workflowId).result();
    await temporal(office, run, 'reset', '--type', 'FirstWorkflowTask');
    expect(await office.workflow(run.workflowId).result()).toEqual({ state, runId: run.id });
  }
  expect(await office.mail(/was rejected|File ready/)).toHaveLength(2);
  await expectSoundCompletion(office, completed.id, people(3));
});

test('a run that is terminated once its file is out is completed, and still followed up', async () => {
  const office = await openOffice({ settings: { 'followUp.remindEvery': '1s' } });
  const run = await office.start('2026-01');
  await office.stopMail();
  await office.cli(`approve ${run.id} --yes --wait`);
  await temporal(office, run, 'terminate');
  await office.startMail();
  await office.email(/not uploaded yet/);
  expect([(await office.run(run.id)).state, office.list('outbox')]).toEqual([
    'completed',
    [`${run.id}.txt`],
  ]);
});

test("a workflow that Temporal has forgotten is ended, but another Temporal's is left alone", async () => {
  const office = await openOffice();
  await office.stopWorkers('SIGTERM');
  const own = await office.temporal.namespaceId();
  const ledger = await openLedger(office.home, office.settings);
  const run = { kind: 'full', period: null, claim: null, startedBy: null, approvalsNeeded: 1 };
  for (const [id, namespaceId] of Object.entries({ elsewhere: 'another', forgotten: own }))
    await createRun(ledger, { ...run, label: id, workflowId: id, namespaceId });
  await ledger.close();
  await office.startWorker();
  await office.reaches('forgotten', 'cancelled');
  expect(await office.cli('status elsewhere')).toMatchObject({
    stdout: expect.stringContaining('selecting'),
    stderr: expect.stringContaining('another Temporal'),
  });
  expect((await office.json('cancel elsewhere')).state).toBe('cancelled');
});

test('a ledger restored from before an approval does not leave that file in the outbox', async () => {
  const office = await openOffice();
  const run = await office.start('2026-01');
  const tables = (await office.sql('SHOW TABLES')).flatMap(Object.values);
  const forEach = (statement) =>
    office.sql(
      `SET foreign_key_checks = 0; ${tables.map(statement).join(';')}; SET foreign_key_checks = 1`,
    );
  await forEach((table) => `CREATE TABLE kept_${table} SELECT * FROM ${table}`);
  await office.approve(run.id);
  await office.workflow(run.workflowId).result();
  await office.stopWorkers();
  await forEach(
    (table) => `DELETE FROM ${table}; INSERT INTO ${table} SELECT * FROM kept_${table}`,
  );

  await office.startWorker();
  await expect.poll(() => office.list('outbox')).toEqual([]);
  expect(await office.json(`status ${run.id}`)).toMatchObject({
    state: 'cancelled',
    note: expect.stringContaining('may have been uploaded'),
  });
  expect((await office.start('2026-02')).counts.written).toBe(3);
});
