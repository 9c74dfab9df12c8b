import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { expectSoundCompletion, said, WATCHFUL } from '../support/soundness.ts';

const employees = people(11_000);

test('two workers at once share a run', async () => {
  const office = await openOffice({ employees });
  await office.startWorker();
  await expectSoundCompletion(office, (await office.complete('2026-01')).id, employees);
});

test.each([
  ['selectChangedEmployees', 'saving-chunk'],
  ['writeFiles', 'filling-draft'],
  ['archiveFiles', 'naming-file'],
  ['recordAsSent', 'start'],
])(
  'an attempt at %s that timed out wakes after its retry and harms nothing',
  async (activity, at) => {
    const office = await openOffice({ employees, settings: WATCHFUL, worker: false });
    const worker = await office.startWorker([{ activity, at, does: 'stall' }]);
    const { id } = await office.complete('2026-01');
    await said(worker, 'struck');
    worker.child.kill('SIGCONT');
    await said(worker, 'attempt over');
    await expectSoundCompletion(office, id, employees);
  },
);

test('a late attempt does not put back a file that staff have taken away', async () => {
  const office = await openOffice({ settings: WATCHFUL, worker: false });
  const worker = await office.startWorker([
    { activity: 'writeFiles', at: 'naming-file', does: 'stall' },
  ]);
  rmSync((await office.complete()).files[0].path);
  worker.child.kill('SIGCONT');
  await said(worker, 'attempt over');
  expect(office.list('outbox')).toEqual([]);
});

test('a write that is still under way when the run is cancelled leaves no file', async () => {
  const office = await openOffice({ worker: false });
  const worker = await office.startWorker([
    { activity: 'writeFiles', at: 'naming-file', does: 'hold' },
  ]);
  const { id } = await office.start();
  await office.json(`approve ${id} --yes`);
  await said(worker, 'struck');
  expect((await office.json(`cancel ${id}`)).state).toBe('cancelled');
  worker.child.kill('SIGCONT');
  await said(worker, 'attempt over');
  expect([office.list('outbox'), office.list('archive')]).toEqual([[], []]);
});
