// Has the Schedule start each period's run, and tells the model how each run goes.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { eventually, insist } from './patience.ts';

const DAY_MS = 86_400_000;
const PERIOD_MS = 14 * DAY_MS;

const dayOf = (time) => new Date(time).toISOString().slice(0, 10);

/**
 * Sets a biweekly schedule that began long ago, and returns a function that has Temporal backfill
 * one of its periods. Today lies between two of its days, so it fires for no other reason.
 */
export async function setSchedule(office, periods) {
  const firstDay = Date.parse(dayOf(Date.now() - (periods + 0.5) * PERIOD_MS));
  const { id } = await office.json(`schedule set --every 2weeks --day ${dayOf(firstDay)}`);
  const schedule = office.temporal.client.schedule.getHandle(id);
  return async function fire(period) {
    const start = firstDay + (period - 1) * PERIOD_MS;
    const run = `changes-${dayOf(start)}`;
    const range = { start: new Date(start), end: new Date(start + DAY_MS), overlap: 'ALLOW_ALL' };
    await eventually('the backfill', () => schedule.backfill(range).then(() => true));
    await eventually(`the Schedule to start ${run}`, () => office.run(run));
    return run;
  };
}

/** Waits until no run is selecting, so that nobody changes what a run is reading. */
export async function followRuns(world) {
  const { office, model, rejected } = world;
  const runs = await eventually('the selection', async () => {
    const rows = await office.sql('SELECT * FROM runs ORDER BY started_at');
    return rows.every(({ summary, ended_at }) => summary || ended_at) && rows;
  });
  for (const { id, state, verdict, recorded_at } of runs) {
    if (!model.run(id)) await followSelection(world, id);
    if (model.run(id).stage !== 'waiting') continue;
    ok(!['cancelled', 'expired'].includes(state), `${id} is ${state}`);
    if (verdict) strictEqual(verdict, rejected.has(id) ? 'rejected' : 'approved', id);
    if (verdict === 'rejected') model.run(id).stage = 'rejected';
    else if (recorded_at || state === 'completed') model.complete(id);
  }
}

/**
 * An outage decides which export a run finds, so the model goes by the one that the run names. A run
 * notes that just before it reads the employees, so the feed can bring a newer and longer one between.
 */
async function followSelection({ office, model, payroll }, id) {
  const { payrollAsOf, counts } = await insist(office, `status ${id}`);
  const sound = payroll.exports.filter(({ rows }) => rows);
  const named = sound.findIndex(({ madeAt }) => madeAt === Date.parse(payrollAsOf));
  ok(named >= 0, `${id} read the payroll of ${payrollAsOf}, when no sound export was made`);
  const source = sound.slice(named).find(({ rows }) => rows.length === counts.read);
  ok(source, `${id} read ${counts.read} employees, which no export since ${payrollAsOf} had`);
  model.select(id, source.rows);
  const { rows, heldIds } = model.run(id);
  deepStrictEqual(
    { id, written: counts.written, held: counts.held },
    { id, written: rows.length, held: heldIds.length },
  );
}

/** Whether every run has ended or waits for an approver. */
export async function areRunsAtRest(office) {
  const moving = await office.sql(
    "SELECT 1 FROM runs WHERE ended_at IS NULL AND (state <> 'awaiting-approval' OR verdict IS NOT NULL)",
  );
  return moving.length === 0;
}

export async function hasFeedCaughtUp({ office, payroll }) {
  const { files } = await office.json('feed status');
  const latest = payroll.exports.at(-1).name;
  return files.some(({ name, outcome }) => name === latest && outcome !== 'arriving');
}
