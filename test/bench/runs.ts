import { strictEqual } from 'node:assert';
import { median, report, seconds } from './measure.ts';
import { baselineSeconds } from './payroll.ts';

const MILLION = 1_000_000;
const ROUNDS = 5;

/** From `ssnv start` to completed, with both commands' start-up and no human wait. */
export function timedRun(office, which, written) {
  return seconds(async () => strictEqual((await office.complete(which)).counts.written, written));
}

export async function benchFullExport(office) {
  await compare(office, 'Full export of 1,000,000', 6, () => timedRun(office, 'full', MILLION));
  const [{ counts }] = await office.json('runs');
  report('  employees whose names were edited', (100 * counts.edited) / counts.written, '%');
}

export function benchMonthlyRun(office) {
  return compare(office, 'Monthly run of 1,000,000, 1% changed', 2.5, async (round) => {
    await office.sql(
      "UPDATE employees SET last_name = CONCAT('Mc', last_name) WHERE RIGHT(employee_id, 2) = ?",
      [`0${round}`],
    );
    return timedRun(office, `2026-0${round + 1}`, MILLION / 100);
  });
}

/** Each run is set against the baselines just before and after it, since a shared machine's speed drifts. */
async function compare(office, what, limit, run) {
  const baselines = [await baselineSeconds(office, MILLION)];
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    times.push(await run(round));
    baselines.push(await baselineSeconds(office, MILLION));
  }
  const baselineOf = (round) => (baselines[round] + baselines[round + 1]) / 2;
  report(what, await median(ROUNDS, (round) => times[round]), 's');
  report('  its baseline', await median(ROUNDS, baselineOf), 's');
  const ratio = await median(ROUNDS, (round) => times[round] / baselineOf(round));
  report('  against the baseline', ratio, 'x', limit);
}
