import { mkdirSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { startOwnServers } from '../support/servers.ts';
import { sendDecision } from '../support/signals.ts';
import { expectSoundCompletion, WATCHFUL } from '../support/soundness.ts';
import { until } from '../support/until.ts';

const id = 'monthly-2026-01';

test.each(['mysql', 'temporal'] as const)(
  '%s is killed during selection, while waiting, and during delivery',
  { timeout: 400_000 },
  async (server) => {
    const own = await startOwnServers();
    onTestFinished(own.discard);
    const employees = people(9000);
    const office = await openOffice({
      servers: own.servers,
      employees,
      settings: WATCHFUL,
      worker: false,
    });
    const worker = await office.startWorker([
      { activity: 'selectChangedEmployees', at: 'saving-chunk', does: 'hold' },
      { activity: 'writeFiles', at: 'naming-file', does: 'hold' },
    ]);
    const restartAtFault = async (count) => {
      await until('the fault', () => worker.seen.stderr.split('FAULT struck').length > count);
      await own.kill(server);
      worker.child.kill('SIGCONT');
      await own.start();
    };

    await office.json('start monthly --period 2026-01');
    await restartAtFault(1);
    await office.reaches(id, 'awaiting-approval');
    const run = await office.json(`status ${id}`);
    await own.kill(server);
    await own.start();
    await until('the signal', () => sendDecision(office, run));
    await restartAtFault(2);
    await expectSoundCompletion(office, id, employees);
    expect(worker.child.exitCode).toBe(null);
  },
);

test('with SMTP down the run parks visibly, can still be approved, and mails once SMTP is back', async () => {
  const office = await openOffice();
  await office.stopMail();
  expect((await office.cli('start monthly --period 2026-01 --wait')).stdout).toMatch(
    /"request-approval" failed: Cannot send email/,
  );
  const approved = JSON.parse((await office.cli(`approve ${id} --yes --wait --json`)).stdout);
  expect(approved).toMatchObject({ decision: { accepted: true }, failure: { step: 'notify' } });

  await office.startMail();
  await office.json(`retry ${id} --wait`);
  await expectSoundCompletion(office, id, people(3));
});

test('one refused recipient does not stop the run, and is not passed over in silence', async () => {
  const office = await openOffice();
  office.refusals.set('clerk@payroll.example', 550);
  expect((await office.complete('2026-01')).alerts).toEqual([
    'The mail server refused email for clerk@payroll.example.',
  ]);
  expect((await office.email(/address was refused/)).text).toContain('clerk@payroll.example');
  await expectSoundCompletion(office, id, people(3));
});

test('a recipient who is put off for now gets the email later, and the others get it once', async () => {
  const office = await openOffice();
  office.refusals.set('clerk@payroll.example', 451);
  await office.start('2026-01');
  expect((await office.cli(`approve ${id} --yes --wait`)).stdout).toContain(
    'refused the recipient clerk@',
  );
  office.refusals.clear();
  expect((await office.json(`retry ${id} --wait`)).alerts).toEqual([]);
  expect((await office.mail(/File ready/)).map(({ to }) => to.text.includes('manager@'))).toEqual([
    true,
    false,
  ]);
});

test('a full or missing outbox or archive parks the run and leaves nothing half written', async () => {
  const office = await openOffice({ worker: false });
  await office.startWorker(
    ['writeFiles', 'archiveFiles'].map((activity) => ({
      activity,
      at: 'filling-draft',
      does: 'fill-disk',
    })),
  );
  await office.start('2026-01');
  const retry = async () => (await office.cli(`retry ${id} --wait`)).stdout;

  rmSync(office.path('outbox'), { recursive: true });
  expect((await office.cli(`approve ${id} --yes --wait`)).stdout).toMatch(/outbox.*does not exist/);
  mkdirSync(office.path('outbox'));
  expect(await retry()).toMatch(/outbox.*disk is full/);
  expect(office.list('outbox')).toEqual([]);
  expect(await retry()).toMatch(/archive.*disk is full/);
  expect(office.list('archive', id)).toEqual([]);
  await retry();
  await expectSoundCompletion(office, id, people(3));
});
