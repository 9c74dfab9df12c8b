import { rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { answers, sendDecision, signedDecision } from '../support/signals.ts';
import { expectSoundCompletion, said } from '../support/soundness.ts';

test('forged, replayed and malformed signals are refused on the record, and the run still works', async () => {
  const office = await openOffice();
  const run = await office.start('2026-01');
  const other = await office.start('full');
  const genuine = await signedDecision(office, run, { verdict: 'reject', reason: 'no' });
  const cases = [
    [{ ...genuine, verdict: 'approve' }, 'bad-signature'],
    [
      { ...(await signedDecision(office, run, {}, 'operator')), publicKey: genuine.publicKey },
      'bad-signature',
    ],
    [await signedDecision(office, other), 'bad-signature'],
    [await signedDecision(office, run, { runId: other.id }), 'other-run'],
    [{ verdict: 'approve' }, 'malformed'],
    [{ ...genuine, reason: 'x'.repeat(100_000) }, 'malformed'],
    [null, 'malformed'],
    ['approve', 'malformed'],
  ];
  for (const [index, [payload, refusal]] of cases.entries()) {
    await office.workflow(run.workflowId).signal('decision', payload);
    expect((await answers(office, run, index + 1)).at(-1)).toBe(refusal);
  }

  const notJson = { metadata: { encoding: Buffer.from('json/plain') }, data: Buffer.from('{') };
  for (const signalName of ['retry', 'unheard-of', 'decision']) {
    const signal = {
      namespace: 'default',
      workflowExecution: { workflowId: run.workflowId },
      signalName,
      input: { payloads: [notJson] },
    };
    await office.temporal.client.workflowService.signalWorkflowExecution(signal);
  }
  expect((await answers(office, run, cases.length + 1)).at(-1)).toBe('malformed');
  expect((await office.run(run.id)).state).toBe('awaiting-approval');

  await office.json(`cancel ${other.id}`);
  await office.approve(run.id);
  await expectSoundCompletion(office, run.id, people(3));
});

test('one approval sent twice does not count as two', async () => {
  const office = await openOffice({ settings: { 'approval.required': 2 } });
  const run = await office.start();
  await office.workflow(run.workflowId).signal('decision', await sendDecision(office, run));
  await answers(office, run, 1);
  await sendDecision(office, run);
  expect(await answers(office, run, 2)).toEqual([null, 'already-approved']);
  expect((await office.run(run.id)).state).toBe('awaiting-approval');
});

test('an approval that comes before the batch exists does not count later, even with the right digest', async () => {
  // Enough of them that the digest has no salt, and so can be known beforehand.
  const office = await openOffice({ worker: false, employees: people(10) });
  const worker = await office.startWorker([
    { activity: 'selectChangedEmployees', at: 'saving-chunk', does: 'hold' },
  ]);
  const { id, digest } = await office.start('full');
  await office.json(`cancel ${id} --wait`);
  const run = { ...(await office.json('start monthly --period 2026-01')), digest };
  await said(worker, 'struck');
  const early = await sendDecision(office, run);
  expect(await answers(office, run, 1)).toEqual(['too-early']);

  worker.child.kill('SIGCONT');
  await office.reaches(run.id, 'awaiting-approval');
  await office.workflow(run.workflowId).signal('decision', early);
  await office.workflow(run.workflowId).signal('decision');
  expect(await answers(office, run, 2)).toEqual(['too-early', 'malformed']);
  expect(await office.json(`status ${run.id}`)).toMatchObject({
    state: 'awaiting-approval',
    digest,
  });
});

test('editing the ledger approves nothing', async () => {
  const office = await openOffice();
  const run = await office.start();
  const forged = JSON.stringify(await signedDecision(office, run, {}, 'operator'));
  await office.sql(
    "INSERT INTO decisions (run_id, request_id, at, signer, signed_decision) VALUES (?, 'x', NOW(), 'manager', ?)",
    [run.id, forged],
  );
  await office.sql("UPDATE runs SET verdict = 'approved'");
  await office.workflow(run.workflowId).signal('decision');
  await answers(office, run, 2);
  await office.json(`cancel ${run.id}`);
  expect(JSON.stringify(await office.workflow(run.workflowId).fetchHistory())).not.toContain(
    'writeFiles',
  );
});

test.each([
  [
    'a changed byte',
    "UPDATE chunks SET content = CONCAT(LEFT(content, 30), 'xx', SUBSTRING(content, 33)) WHERE kind = 'records' AND seq = 1",
  ],
  ['a missing chunk', "DELETE FROM chunks WHERE kind = 'records' AND seq = 1"],
  ['chunks in another order', "UPDATE chunks SET seq = 9 WHERE kind = 'records' AND seq = 0"],
])('a batch with %s is never written', async (_, statement) => {
  const office = await openOffice({ employees: people(11_000) });
  const { id } = await office.start();
  await office.sql(statement);
  expect((await office.cli(`approve ${id} --yes --wait`)).stdout).toMatch(
    /"write" failed: .*altered/,
  );
  expect(office.list('outbox')).toEqual([]);
});

test("someone else's file in the outbox is not overwritten", async () => {
  const office = await openOffice();
  const { id } = await office.start('2026-01');
  writeFileSync(office.path('outbox', `${id}.txt`), 'theirs');
  expect((await office.cli(`approve ${id} --yes --wait`)).stdout).toContain('never overwritten');
  rmSync(office.path('outbox', `${id}.txt`));
  await office.json(`retry ${id}`);
  await expectSoundCompletion(office, id, people(3));
});
