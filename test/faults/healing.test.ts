// Real outages, in which nobody runs `ssnv retry`.
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { waitBeforeNextTry } from '../../domain/runs/parking.ts';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { startOwnServers } from '../support/servers.ts';
import { expectSoundCompletion, said } from '../support/soundness.ts';
import { until } from '../support/until.ts';

const id = 'monthly-2026-01';
const HOUR = 3_600_000;
const EAGER = { 'steps.retryParkedAfter': '100ms' };

async function eventsOf(office) {
  return (await office.workflow((await office.run(id)).workflow_id).fetchHistory()).events;
}

async function timesScheduled(office, activity) {
  return (await eventsOf(office)).filter(
    (event) => event.activityTaskScheduledEventAttributes?.activityType.name === activity,
  ).length;
}

function afterParking(office, times) {
  return until('the tries', async () => (await timesScheduled(office, 'parkRun')) >= times);
}

test('after a mail outage the approver is asked with a true deadline, and ops get no stale alert', async () => {
  const office = await openOffice({ settings: EAGER });
  await office.stopMail();
  await office.json('start monthly --period 2026-01');
  await afterParking(office, 5);

  // With mail down a try adds the most events, because the alert to ops is tried again too.
  const tries = (await eventsOf(office)).filter(
    (event) => event.activityTaskScheduledEventAttributes?.activityType.name === 'requestApproval',
  );
  const eventsPerTry = Math.max(
    ...[2, 3, 4].map((index) => Number(tries[index].eventId) - Number(tries[index - 1].eventId)),
  );
  expect(eventsPerTry).toBeLessThanOrEqual(26);
  let triesIn90Days = 0;
  for (let waited = 0; waited < 90 * 24 * HOUR; triesIn90Days++)
    waited += waitBeforeNextTry(HOUR / 6, triesIn90Days);
  expect(triesIn90Days * eventsPerTry).toBeLessThan(51_200 / 5);

  await until('a pause between tries', async () => {
    const { raw } = await office.workflow((await office.run(id)).workflow_id).describe();
    const alerts = await timesScheduled(office, 'alertOps');
    return raw.pendingActivities.length === 0 && !raw.pendingWorkflowTask && alerts >= 6;
  });
  const backAt = Date.now();
  await office.startMail();
  await office.reaches(id, 'awaiting-approval');
  const run = await office.json(`status ${id}`);
  expect(run.failure).toBe(null);
  expect(Date.parse(run.expiresAt)).toBeGreaterThan(
    backAt + office.settings.approval.expireAfter - 1000,
  );
  await office.approve(id);
  await office.workflow(run.workflowId).result();
  expect(await office.mail(/Approval needed/)).toHaveLength(1);
  expect(await office.mail(/needs attention|recovered/)).toEqual([]);
});

test('while the source is away the run stays parked, reminds ops, and says when it has recovered', async () => {
  const office = await openOffice({ settings: { ...EAGER, 'steps.remindEvery': '2s' } });
  await office.sql('RENAME TABLE employees TO away');
  await office.json('start monthly --period 2026-01');
  await office.reaches(id, 'needs-attention');
  const { failed_at } = await office.run(id);
  const reminder = await until('a reminder', async () => {
    const now = await office.run(id);
    if (now.state !== 'needs-attention' || now.failed_at !== failed_at) return now;
    return (await office.mail(/Reminder/))[0];
  });
  expect(reminder.text).toMatch(/still parked at the step "select"[^]*tries again by itself/);
  expect(await office.text(`status ${id}`)).toContain('It will try again by itself on');
  expect((await office.mail(/needs attention/)).length).toBeLessThan(
    await timesScheduled(office, 'parkRun'),
  );

  await office.sql('RENAME TABLE away TO employees');
  const recovered = await office.email(/has recovered/);
  expect(recovered.to.text).toBe('ops@payroll.example');
  await office.reaches(id, 'awaiting-approval');
  expect((await office.events(id)).filter((event) => event === 'step-failed')).toHaveLength(1);
  await office.approve(id);
  await expectSoundCompletion(office, id, people(3));
});

test('an altered batch is not tried again, and ops are still reminded', async () => {
  const office = await openOffice({ settings: { ...EAGER, 'steps.remindEvery': '1s' } });
  await office.start('2026-01');
  renameSync(office.path('outbox'), office.path('away'));
  await office.cli(`approve ${id} --yes --wait`);
  await office.sql("UPDATE chunks SET content = REVERSE(content) WHERE kind = 'records'");
  renameSync(office.path('away'), office.path('outbox'));
  await until('the run to stop trying', async () => {
    return (await office.json(`status ${id}`)).failure.nextTryAt === null;
  });
  const tries = await timesScheduled(office, 'writeFiles');
  await until('a reminder', async () =>
    (await office.mail(/Reminder/)).some(({ text }) => /altered[^]*will not try again/.test(text)),
  );
  await sleep(1000);
  expect(await timesScheduled(office, 'writeFiles')).toBe(tries);
  expect(office.list('outbox')).toEqual([]);
});

test('the worker wakes a run that is parked with no next try, as 0.2.0 left them', async () => {
  const office = await openOffice();
  await office.start('2026-01');
  renameSync(office.path('outbox'), office.path('away'));
  await office.cli(`approve ${id} --yes --wait`);
  renameSync(office.path('away'), office.path('outbox'));
  await office.sql("UPDATE runs SET failure = JSON_REMOVE(failure, '$.nextTryAt')");
  await expectSoundCompletion(office, id, people(3));
});

test('a run outlasts outages of the ledger and of Temporal', { timeout: 300_000 }, async () => {
  const own = await startOwnServers();
  onTestFinished(own.discard);
  const office = await openOffice({ servers: own.servers, settings: EAGER, worker: false });
  const worker = await office.startWorker([{ activity: 'writeFiles', at: 'start', does: 'hold' }]);
  await office.start('2026-01');
  rmSync(office.path('archive'), { recursive: true });
  await office.json(`approve ${id} --yes`);
  await said(worker, 'struck');
  await own.kill('mysql');
  worker.child.kill('SIGCONT');
  expect((await office.email(/needs attention/)).text).toContain('Cannot reach the ledger');
  await own.start();
  await office.email(/recovered at the step "write"/);

  await office.email(/step "archive" failed/);
  await own.kill('temporal');
  mkdirSync(office.path('archive'));
  await own.start();
  await expectSoundCompletion(office, id, people(3));
  await office.email(/recovered at the step "archive"/);
});

test(
  'when Temporal loses its data, reminders resume, and a lost run is explained',
  { timeout: 300_000 },
  async () => {
    const own = await startOwnServers();
    onTestFinished(own.discard);
    const office = await openOffice({ servers: own.servers, ownProcesses: true });
    office.ownProcesses = false;
    await office.complete('2026-01');
    const lost = await office.start('full');
    await own.kill('temporal');
    for (const name of readdirSync(own.folder).filter((file) => file.startsWith('temporal.db')))
      rmSync(join(own.folder, name));
    await office.set({ 'followUp.remindEvery': '1s' });
    await own.start();

    expect((await office.email(/not uploaded yet/)).subject).toContain(id);
    const aboutLost = (await office.json('today')).filter(({ run }) => run === lost.id);
    expect(aboutLost).toMatchObject([{ code: 'run-lost', role: 'operator' }]);
    for (const command of ['approve --yes', 'reject --yes --reason no', 'retry']) {
      const { status, stderr } = await office.cli(`${command} ${lost.id}`);
      expect(status).toBe(1);
      expect(stderr).toMatch(/no longer knows it. The \w+ was not sent[^]*ssnv cancel/);
    }
    expect((await office.json(`cancel ${lost.id}`)).state).toBe('cancelled');
  },
);
