import { expect, test } from 'vitest';
import { openOffice } from '../support/fixtures.ts';
import { people } from '../support/people.ts';
import { sendDecision } from '../support/signals.ts';
import { expectSoundCompletion, WATCHFUL } from '../support/soundness.ts';
import { until } from '../support/until.ts';

const employees = people(11_000);
const id = 'monthly-2026-01';

// Entering a step is its first commit, so `letPass: 1` strikes at the one that holds its effect.
const WITHIN = {
  selectChangedEmployees: { at: 'saving-chunk', letPass: 4 },
  requestApproval: { at: 'committing', letPass: 1 },
  judgeDecision: { at: 'committing' },
  writeFiles: { at: 'naming-file' },
  archiveFiles: { at: 'naming-file' },
  recordAsSent: { at: 'committing', letPass: 1 },
  announceFiles: { at: 'committing' },
  endRun: { at: 'committing', letPass: 1 },
};

test.each([
  [
    'within every step',
    Object.entries(WITHIN).map(([activity, moment]) => ({ activity, ...moment })),
  ],
  [
    "after every step's effect, before Temporal hears of it",
    ['openRun', ...Object.keys(WITHIN)].map((activity) => ({ activity, at: 'end' })),
  ],
])('a run survives SIGKILL %s', { timeout: 400_000 }, async (_, moments) => {
  const office = await openOffice({ employees, settings: WATCHFUL, worker: false });
  const workers = (async () => {
    for (const moment of moments)
      await (
        await office.startWorker([{ ...moment, does: 'kill' }])
      ).finished;
    await office.startWorker();
  })();

  await until('a worker', async () => (await office.sql('SELECT 1 FROM workers')).length > 0);
  await office.json('start monthly --period 2026-01');
  await office.reaches(id, 'awaiting-approval');
  const gate = moments.findIndex(({ activity }) => activity === 'judgeDecision');
  await until("the gate's worker", () => office.workers.length > gate);
  await sendDecision(office, await office.json(`status ${id}`));
  await workers;

  expect(office.workers.map(({ child }) => child.signalCode)).toEqual([
    ...moments.map(() => 'SIGKILL'),
    null,
  ]);
  await expectSoundCompletion(office, id, employees);
  expect(await office.mail(/Approval needed/)).toHaveLength(1);
});
