import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { people, person } from '../support/people.ts';
import { sendDecision } from '../support/signals.ts';
import { expectSoundCompletion } from '../support/soundness.ts';

/** Whoever wins, the ledger, the outbox, the archive and history must tell one story. */
async function expectOneOutcome(office, run, possible) {
  const { state } = await office.workflow(run.workflowId).result();
  expect(possible).toContain(state);
  const row = await office.run(run.id);
  const wasSent = state === 'completed';
  expect([row.state, row.recorded_at !== null]).toEqual([state, wasSent]);
  expect([
    office.list('outbox').includes(`${run.id}.txt`),
    office.list('archive').includes(run.id),
  ]).toEqual([wasSent, wasSent]);
  expect(office.list('outbox').filter((name) => !name.endsWith('.txt'))).toEqual([]);
  return state;
}

test('of several starts of one period at once, one opens a run', async () => {
  const office = await openOffice();
  const results = await Promise.all(
    [1, 2, 3].map(() => office.cli('start monthly --period 2026-01 --wait')),
  );
  expect(results.map(({ status }) => status).toSorted()).toEqual([0, 1, 1]);
  expect(await office.json('runs')).toHaveLength(1);
  await office.approve('monthly-2026-01');
  await expectSoundCompletion(office, 'monthly-2026-01', people(3));
});

test('approve racing reject: exactly one is accepted, and it decides', async () => {
  const office = await openOffice();
  for (const order of [
    ['approve', 'reject'],
    ['reject', 'approve'],
  ]) {
    const run = await office.start();
    await Promise.all(
      order.map((verdict) => sendDecision(office, run, { verdict, reason: 'race' })),
    );
    const state = await expectOneOutcome(office, run, ['completed', 'rejected']);
    const accepted = await office.sql(
      'SELECT signed_decision FROM decisions WHERE run_id = ? AND refusal IS NULL',
      [run.id],
    );
    expect(accepted.map((row) => JSON.parse(row.signed_decision).verdict)).toEqual([
      state === 'completed' ? 'approve' : 'reject',
    ]);
  }
});

test('approve racing cancel', async () => {
  const office = await openOffice();
  for (const lagMs of [0, 80, 200, 400, 700]) {
    const run = await office.start();
    await sendDecision(office, run);
    await sleep(lagMs);
    await office.workflow(run.workflowId).cancel();
    await expectOneOutcome(office, run, ['completed', 'cancelled']);
  }
});

test('approve racing expiry: an accepted approval never expires', async () => {
  const office = await openOffice({ settings: { 'approval.expireAfter': '3s' } });
  for (const lagMs of [0, 300, 900]) {
    const run = await office.start();
    await sleep(Math.max(0, new Date(run.expiresAt).getTime() + lagMs - Date.now()));
    await sendDecision(office, run).catch(() => undefined);
    const state = await expectOneOutcome(office, run, ['completed', 'expired']);
    expect((await office.events(run.id)).includes('approval-accepted')).toBe(state === 'completed');
  }
});

test('when a monthly and a full run finish out of order, the later selection is history', async () => {
  const office = await openOffice();
  const earlier = await office.start('2026-01');
  await office.change('E0001', { last_name: 'Married' });
  await office.complete('full');
  await office.approve(earlier.id);
  expect((await office.start('2026-02')).counts.selected).toBe(0);
  await office.hire([person(1)]);
  expect(office.content(await office.complete('2026-03'))).toBe(modelFile([person(1)]));
});
