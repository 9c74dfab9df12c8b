// The steps that only one job has. Each worker is killed within the step, or just after its effect.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { AGENT, payment, startingForms } from '../support/1042s.ts';
import { openOffice } from '../support/fixtures.ts';
import { pdfPages } from '../support/pdf.ts';
import { startingRaise } from '../support/raise.ts';
import { WATCHFUL } from '../support/soundness.ts';
import { INVENTED_WAGE_BASE, startingTables } from '../support/tables.ts';
import { until } from '../support/until.ts';

/** True once the run has ended or parked, so that a test that goes wrong need not time out. */
async function hasStopped(office) {
  const runs = await office.sql(
    'SELECT 1 FROM runs WHERE ended_at IS NOT NULL OR failure IS NOT NULL',
  );
  return runs.length > 0;
}

/**
 * Starts and approves a run, and takes it through three workers. The first is killed during
 * `activity`, after that many of its `commits` (entering a step is the first). The second is killed
 * when the activity's work is done but Temporal has not heard so. The third finishes the run.
 * Returns the run's last status, and what `look` found after each kill.
 */
async function killTwice(office, starting, { activity, commits, look }) {
  const first = await office.startWorker([
    { activity, at: 'committing', letPass: commits, does: 'kill' },
  ]);
  const { id } = await office.json(starting);
  await office.json(`approve ${id} --yes`);
  await first.finished;
  const afterFirst = await look();

  const second = await office.startWorker([{ activity, at: 'end', does: 'kill' }]);
  await until(
    'the second worker to be killed',
    async () => second.child.signalCode !== null || (await hasStopped(office)),
  );
  const afterSecond = await look();
  expect([first.child.signalCode, second.child.signalCode]).toEqual(['SIGKILL', 'SIGKILL']);

  await office.startWorker();
  await until('the run to end', () => hasStopped(office));
  expect((await office.json('audit verify')).findings).toEqual([]);
  return { run: await office.json(`status ${id}`), afterFirst, afterSecond };
}

test('a raise that repeats its reservation does not clash with itself', async () => {
  const office = await openOffice({ settings: WATCHFUL, worker: false });
  const reservedAt = async () => (await office.sql('SELECT reserved_at AS at FROM runs'))[0].at;
  const { run, afterFirst, afterSecond } = await killTwice(office, startingRaise(office, 'sx'), {
    activity: 'reserveRaise',
    commits: 1,
    look: reservedAt,
  });

  expect(afterFirst).toBeNull();
  expect(afterSecond).not.toBeNull();
  expect(await reservedAt()).toEqual(afterSecond);
  expect(run.state).toBe('completed');
  expect(run.files.map(({ records }) => records)).toEqual([4, 4, 6]);
  expect(office.list('outbox')).toEqual(run.files.map(({ path }) => basename(path)).toSorted());
  expect(readFileSync(run.files[0].path, 'utf8').match(/^E1001,.*/gm)).toEqual([
    'E1001,1,27.125,27.94,hourly,2047-10-03,2047-10-02,sx',
  ]);
});

test('printing that is cut short and then repeated gives each copy once', async () => {
  const office = await openOffice({ settings: { ...WATCHFUL, form1042s: AGENT }, worker: false });
  const printedChunks = async () =>
    (await office.sql("SELECT 1 FROM chunks WHERE kind = 'printed'")).length;
  // The second commit discards earlier copies, and the third saves the first of the two PDFs.
  const { run, afterFirst, afterSecond } = await killTwice(
    office,
    startingForms(office, [payment()]),
    { activity: 'printForms', commits: 3, look: printedChunks },
  );

  expect([afterFirst, afterSecond]).toEqual([1, 2]);
  expect(run.state).toBe('completed');
  expect(run.files.map(({ path }) => basename(path))).toEqual(
    ['.csv', '.xml', '-recipients.pdf', '-employer.pdf'].map((end) => run.id + end),
  );
  expect(pdfPages(run.files[2].path)).toHaveLength(3);
  expect(pdfPages(run.files[3].path)).toEqual([expect.stringContaining(AGENT.name)]);
});

test('table changes that are cut short and then repeated are applied once', async () => {
  const office = await openOffice({ settings: WATCHFUL, worker: false });
  const values = async () => (await office.json('tables history')).map(({ value }) => value);
  const { run, afterFirst, afterSecond } = await killTwice(
    office,
    startingTables(office, INVENTED_WAGE_BASE),
    { activity: 'applyTableChanges', commits: 1, look: values },
  );

  expect([afterFirst, afterSecond, await values()]).toEqual([[], ['200100'], ['200100']]);
  expect(run.state).toBe('completed');
  expect((await office.events(run.id)).filter((event) => event === 'applied')).toHaveLength(1);
  expect(await office.mail(/is completed \(1 change applied\)/)).toHaveLength(1);
});
