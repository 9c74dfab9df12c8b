import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { monthBefore, periodAt } from '../../../domain/calendar.ts';
import { openLedger } from '../../../store/ledger/open-ledger.ts';
import { keptSchedule, saveSchedule } from '../../../store/verification/schedules.ts';
import { openOffice } from '../../support/fixtures.ts';
import { secondHome } from '../../support/second-home.ts';
import { startOwnServers } from '../../support/servers.ts';
import { until } from '../../support/until.ts';

const inTemporal = (office) => office.temporal.client.schedule.getHandle(`${office.name}-monthly`);

async function warnings(office) {
  const items = await office.json('today');
  return items.filter(({ code }) => /^(schedule|period)-/.test(code));
}

const codes = async (office) => (await warnings(office)).map(({ code }) => code).toSorted();

async function scheduleEvents(office) {
  const rows = await office.sql("SELECT event FROM audit WHERE event LIKE 'schedule%' ORDER BY id");
  return rows.map(({ event }) => event);
}

/** Makes the schedule as old as if it had been set just before this period's run was due. */
async function backdate(office, period) {
  const ledger = await openLedger(office.home, office.settings);
  const kept = await keptSchedule(ledger, 'changes');
  await saveSchedule(ledger, { ...kept, createdAt: new Date(`${period}-20`) });
  await ledger.close();
}

test('when Temporal loses its data, the schedule comes back as it was, and ops are told', async () => {
  const own = await startOwnServers();
  onTestFinished(own.discard);
  const office = await openOffice({ servers: own.servers, settings: { timeZone: 'Pacific/Guam' } });
  await office.json('schedule set --day 3 --time 7:30');
  await backdate(office, '2026-01');
  const before = await office.json('schedule pause');
  expect(before.missed[0]).toBe('2026-01');
  const namespace = await office.temporal.namespaceId();

  await own.kill('temporal');
  for (const name of readdirSync(own.folder))
    if (name.startsWith('temporal.db')) rmSync(join(own.folder, name));
  await own.start();

  const email = await office.email(/schedule was lost/);
  expect(email.to.text).toContain('ops');
  expect(email.text).toContain('day 3 of each month at 07:30 (Pacific/Guam), paused');
  expect(await until('Temporal', () => office.temporal.namespaceId())).not.toBe(namespace);
  expect(await office.json('schedule show')).toEqual(before);
  expect(await scheduleEvents(office)).toEqual([
    'schedule-set',
    'schedule-paused',
    'schedule-restored',
  ]);
  await office.json('schedule resume');
  expect((await office.json('schedule trigger --wait')).state).toBe('awaiting-approval');
  expect((await office.json('audit verify')).intact).toBe(true);
});

test('a schedule that only Temporal has is adopted, and so is a pause from another machine', async () => {
  const office = await openOffice({ worker: false });
  await office.temporal.client.schedule.create({
    scheduleId: `${office.name}-monthly`,
    spec: { calendars: [{ dayOfMonth: 5, hour: 9, minute: 15 }], timezone: 'UTC' },
    action: { type: 'startWorkflow', workflowType: 'monthlyVerification', taskQueue: office.name },
  });
  await office.startWorkerHere();
  const row = await until('the copy', async () => (await office.sql('SELECT * FROM schedules'))[0]);
  expect(JSON.parse(row.timing)).toEqual({
    every: 'month',
    day: 5,
    time: '09:15',
    timeZone: 'UTC',
  });

  const laptop = await secondHome(office);
  const { publicKey } = await laptop.json('keygen omar');
  await office.json(`people add omar --role operator --key ${publicKey}`);
  await until('the pause', () => laptop.json('schedule pause'));
  await until('the copy', async () => (await office.sql('SELECT * FROM schedules'))[0].paused_at);
  expect(await scheduleEvents(office)).toEqual([
    'schedule-adopted',
    'schedule-paused',
    'schedule-adopted',
  ]);
  expect((await laptop.cli('schedule remove')).stderr).toContain("worker's home");
  expect((await office.json('audit verify')).intact).toBe(true);
});

test('the list warns of a schedule that is not set, paused, lost or removed', async () => {
  const office = await openOffice({ worker: false });
  expect(await warnings(office)).toMatchObject([
    { code: 'schedule-missing', role: 'operator', severity: 'warning' },
  ]);
  expect((await office.cli('schedule remove')).stderr).toContain('no monthly schedule yet');
  await office.json('schedule set');
  expect(await codes(office)).toEqual([]);
  await inTemporal(office).pause();
  expect(await codes(office)).toEqual(['schedule-paused']);
  await office.json('schedule pause');

  await inTemporal(office).delete();
  expect(await codes(office)).toEqual(['schedule-missing', 'schedule-paused']);
  expect((await office.cli('schedule show')).stderr).toContain('Temporal has lost');
  expect((await office.json('schedule set')).paused).toBe(true);

  expect(await office.json('schedule remove')).toMatchObject({ removed: true });
  await office.startWorkerHere();
  await office.temporal.client.workflow.execute('scheduleUpkeep', {
    workflowId: `${office.name}-upkeep`,
    taskQueue: office.name,
  });
  expect((await office.cli('schedule show')).stderr).toMatch(/was removed[^]*--every month --day/);
  expect(await warnings(office)).toMatchObject([
    {
      message: expect.stringContaining('removed'),
      next: expect.stringContaining('--every month --day'),
    },
  ]);
  expect((await office.json('schedule set')).paused).toBe(false);
});

test('missed periods are listed until a later run has completed', async () => {
  const office = await openOffice();
  const last = periodAt(new Date(Date.now() - 120_000), 'UTC');
  await office.json('schedule set --time 00:00');
  await backdate(office, monthBefore(last));
  expect(await codes(office)).toEqual(['period-missed', 'period-missed']);
  expect((await warnings(office))[0].since).toBe(`${last}-01T00:00:00.000Z`);

  const run = await office.start(last);
  expect(await codes(office)).toEqual(['period-missed']);
  await office.approve(run.id);
  expect(await codes(office)).toEqual([]);
});

test.each([
  ['changed', 'UPDATE schedules SET removed_at = NOW()'],
  ['dropped', 'DELETE FROM schedules'],
  ['added', "INSERT INTO schedules SELECT 'full', timing, NULL, NOW(), NULL FROM schedules"],
])('a schedule that was %s with SQL is reported, and not acted on', async (fault, statement) => {
  const office = await openOffice();
  await office.json('schedule set');
  await office.stopWorkers();
  await inTemporal(office).delete();
  await office.sql(statement);
  await office.startWorkerHere();
  await office.temporal.client.workflow
    .execute('scheduleUpkeep', { workflowId: `${office.name}-upkeep`, taskQueue: office.name })
    .catch(() => undefined);

  await expect(inTemporal(office).describe()).rejects.toThrow(/not found/i);
  expect((await office.json('today')).map(({ code }) => code)).toContain('record-altered');
  const { findings } = JSON.parse((await office.cli('audit verify --json')).stdout);
  expect(findings).toMatchObject([{ table: 'schedules', fault }]);
});
