import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { CLI } from '../support/cli.ts';
import { median, report, seconds, watchedCommand } from './measure.ts';

const SEALING = /store\/(integrity\/|ledger\/(selection-signature|batch-index))/;

/** Seconds that a CPU profile spent in the functions that `test` picks, and in all they call. */
function secondsUnder(path, test) {
  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(path, 'utf8'));
  const byId = new Map<number, any>(nodes.map((node) => [node.id, node]));
  const picked = new Set();
  const visit = ({ id, callFrame, children = [] }, caller, isUnder) => {
    if (isUnder || test(callFrame, caller)) picked.add(id);
    for (const child of children) visit(byId.get(child), callFrame, picked.has(id));
  };
  visit(nodes[0], nodes[0].callFrame, false);
  return samples.reduce((sum, id, at) => sum + (picked.has(id) ? timeDeltas[at] : 0), 0) / 1e6;
}

/** Two exports differ by more than sealing costs, so it is read from the worker's profile. */
export async function benchSealing(office) {
  const profile = office.path('worker.cpuprofile');
  // With a list of faults, even an empty one, the worker runs from its modules, whose paths the profile shows.
  await office.startWorker(
    [],
    ['--cpu-prof', `--cpu-prof-dir=${office.home}`, '--cpu-prof-name=worker.cpuprofile'],
  );
  const time = await seconds(() => office.complete('full'));
  await office.stopWorkers('SIGTERM');
  const sealing = secondsUnder(
    profile,
    (frame, caller) =>
      SEALING.test(frame.url) ||
      (frame.functionName === 'sha256' && caller.url.endsWith('chunks.js')),
  );
  strictEqual(sealing > 0, true, 'The profile shows no sealing');
  report("Sealing's share of a full export of 1,000,000", (100 * sealing) / time, '%', 5);
}

export async function benchRotation(office, count) {
  await office.complete('full');
  await office.stopWorkers('SIGTERM');
  const { time, megabytes } = await watchedCommand(office, [CLI, 'rotate-key', '--yes']);
  report(`Changing the key, with ${count.toLocaleString('en-US')} employees`, time, 's');
  report('  peak memory', megabytes, 'MB', 600);
}

/** A monthly run in which one employee in a hundred has changed. Gives the seconds that its selection took. */
async function playMonth(office, month) {
  await office.sql(
    "UPDATE employees SET last_name = CONCAT('Mc', last_name) WHERE RIGHT(employee_id, 2) = ?",
    [String(month % 100).padStart(2, '0')],
  );
  const period = `${2016 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
  const { id, counts } = await office.complete(period);
  strictEqual(counts.written, 1000);
  const logged = office.workers[0].seen.stderr
    .split('\n')
    .find((line) => line.includes(`"${id}","step":"select"`));
  return JSON.parse(logged).durationMs / 1000;
}

/** One office's tenth year against another's first, month about, since the machine's speed drifts. */
export async function benchDecade(office, young) {
  for (const each of [office, young]) {
    await each.complete('full');
    each.ownProcesses = false;
  }
  for (let month = 0; month < 108; month++) await playMonth(office, month);
  const pairs: number[][] = [];
  for (let month = 0; month < 12; month++)
    pairs.push([await playMonth(young, month), await playMonth(office, 108 + month)]);
  report('Selection from 100,000, in the first year', await median(12, (at) => pairs[at][0]), 's');
  report(
    '  in the tenth year, against that',
    await median(12, (at) => pairs[at][1] / pairs[at][0]),
    'x',
    1.3,
  );

  office.ownProcesses = true;
  const time = await seconds(async () =>
    strictEqual((await office.json('audit verify')).intact, true),
  );
  report('ssnv audit verify, of those ten years', time, 's', 10);
}
