import { mkdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../../support/fixtures.ts';
import { modelFile } from '../../support/model.ts';
import { people, person } from '../../support/people.ts';
import { until } from '../../support/until.ts';

const startChanges = (office) => office.json('start changes --wait');

async function rejectedRuns(office) {
  const items = await office.json('today');
  return items.filter(({ code }) => code === 'run-rejected').map(({ run }) => run);
}

test('a run leaves out those who wait in another as they are now, and says so', async () => {
  const office = await openOffice();
  const first = await office.start('2026-01');
  const changed = [person(2, { last_name: 'Married' }), person(4)];
  await office.hire(changed);
  const second = await startChanges(office);
  expect(second.counts).toMatchObject({ read: 4, selected: 2, written: 2 });
  expect((await office.json(`review ${second.id}`)).leftOut).toMatchObject([
    { run: first.id, count: 2 },
  ]);
  const review = await office.text(`review ${second.id}`);
  expect(review).toMatch(/Not selected \(unchanged\) +0/);
  const email = await office.email(/Approval needed for changes/);
  for (const text of [review, email.text])
    expect(text.replace(/\s+/g, ' ')).toContain(
      '2 employees were left out, because the monthly verification for January 2026 was already waiting',
    );
  expect(email.text).not.toContain('overlap');

  expect(office.content(await office.approve(second.id))).toBe(modelFile(changed));
  expect(office.content(await office.approve(first.id))).toBe(modelFile(people(3)));
  expect((await startChanges(office)).counts.selected).toBe(0);
});

test.each([
  ['rejected', (office, id) => office.json(`reject ${id} --yes --reason No`), true],
  ['cancelled', (office, id) => office.json(`cancel ${id}`), false],
  ['expired', () => undefined, true],
])('when the waiting run is %s, its employees come with the next', async (state, end, isListed) => {
  const settings = state === 'expired' ? { 'approval.expireAfter': '8s' } : {};
  const office = await openOffice({ settings });
  const first = await startChanges(office);
  await office.set({ 'approval.expireAfter': '14d' });
  expect(await office.start('2026-01')).toMatchObject({ state: 'completed', digest: null });
  expect((await office.email(/Nothing to send/)).text).toContain('3 employees were left out');
  expect(await office.text('status monthly-2026-01')).toContain('3 employees were left out');

  await end(office, first.id);
  await office.reaches(first.id, state);
  // The later run has completed, but it has not taken this one's place.
  expect(await rejectedRuns(office)).toEqual(isListed ? [first.id] : []);
  const next = await office.approve((await startChanges(office)).id);
  expect(office.content(next)).toBe(modelFile(people(3)));
  expect(await rejectedRuns(office)).toEqual([]);
});

test('a parked run keeps its employees, and a full export still has everyone', async () => {
  const office = await openOffice();
  const first = await startChanges(office);
  rmSync(office.path('outbox'), { recursive: true });
  await office.cli(`approve ${first.id} --yes --wait`);
  await office.reaches(first.id, 'needs-attention');
  mkdirSync(office.path('outbox'));
  expect((await startChanges(office)).counts.selected).toBe(0);
  expect((await office.start('full')).counts.written).toBe(3);
});

test('nobody is left to a run whose batch is damaged', async () => {
  const office = await openOffice();
  await startChanges(office);
  await office.sql("UPDATE chunks SET content = 'x' WHERE kind = 'sent'");
  expect((await startChanges(office)).counts.written).toBe(3);
});

test('a run waits for one that is still selecting', async () => {
  const office = await openOffice({ worker: false });
  const worker = await office.startWorker([
    { activity: 'selectAllEmployees', at: 'start', does: 'hold' },
  ]);
  const full = await office.json('start full');
  await until('the fault', () => worker.seen.stderr.includes('FAULT'));
  const changes = await office.json('start changes');
  await until('its batch', async () => (await office.run(changes.id)).batch_id);
  worker.child.kill('SIGCONT');
  await office.reaches(changes.id, 'completed');
  expect((await office.json(`review ${changes.id}`)).leftOut).toMatchObject([
    { run: full.id, count: 3 },
  ]);
});

test('runs that start together send each employee once', async () => {
  const office = await openOffice({ employees: people(2000) });
  const runs = await Promise.all([1, 2, 3].map(() => startChanges(office)));
  expect(runs.map(({ counts }) => counts.written).toSorted()).toEqual([0, 0, 2000]);
});
