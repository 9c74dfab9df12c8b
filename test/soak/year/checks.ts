import { deepStrictEqual, fail, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { OUTAGES } from './faults.ts';
import { eventually } from './patience.ts';
import { EXPORT_FAULTS } from './payroll.ts';

const DONE = ['verified', 'documented'];

/** A whole year that lacks one of these has not tested what it claims to. */
const MISHAPS = [
  ...OUTAGES.map((name) => `${name} down`),
  ...EXPORT_FAULTS.map((name) => `export ${name}`),
  'run parked',
  'run rejected',
  'wrong import undone',
  'mistyped number corrected',
  'closed case reopened',
  'unanswered sent again',
  'runs lost in the restore',
];

function employeesNot(standings, { model, payroll }) {
  return payroll.rows
    .filter((row) => !standings.includes(model.standingOf(row)))
    .map((row) => `${row.employee_id} ${model.standingOf(row)}`);
}

/** Call when nobody has anything left to do. */
export function checkNobodyFellThrough(world) {
  const fallen = employeesNot([...DONE, 'waits'], world);
  if (fallen.length > 0)
    fail(`In period ${world.period}, these fell through the lists:\n${fallen.join('\n')}`);
}

export function unfinishedEmployees(world) {
  return employeesNot(DONE, world);
}

/** Also notes which runs parked, since those are the runs that had to recover by themselves. */
export async function checkNobodyRetried({ office, parkedRuns }) {
  const entries = await eventually('the audit trail', () => office.sql('SELECT * FROM audit'));
  deepStrictEqual(
    entries.filter(({ event }) => event === 'retried'),
    [],
  );
  for (const { event, run_id } of entries) if (event === 'step-failed') parkedRuns.add(run_id);
}

export async function checkEveryoneIsDone(world) {
  const { office, model, payroll } = world;
  const unfinished = unfinishedEmployees(world);
  if (unfinished.length > 0) fail(`Neither verified nor documented:\n${unfinished.join('\n')}`);
  deepStrictEqual(
    await office.sql('SELECT employee_id, last_name FROM employees ORDER BY employee_id'),
    payroll.rows.map(({ employee_id, last_name }) => ({ employee_id, last_name })),
  );
  const count = (standing) =>
    payroll.rows.filter((row) => model.standingOf(row) === standing).length;
  const { groups, openCases } = await office.json('report');
  deepStrictEqual(
    { ...groups, openCases },
    { verified: count('verified'), documented: count('documented'), toDo: 0, openCases: 0 },
  );
  return groups;
}

/** The clerk compared each file as it left the outbox, and this compares the archive's copies. */
export async function checkFiles({ office, model }) {
  const ids = [...model.state.runs]
    .filter(([, { stage, rows }]) => stage !== 'rejected' && rows.length > 0)
    .map(([id]) => id);
  deepStrictEqual([office.list('outbox'), office.list('archive')], [[], ids.toSorted()]);
  for (const id of ids) {
    await office.json(`archive restore ${id} --out ${office.path('restored', id)}`);
    strictEqual(readFileSync(office.path('restored', id, `${id}.txt`), 'latin1'), model.fileOf(id));
  }
  return ids.length;
}

export async function checkRecord({ office }) {
  const { intact, findings } = await office.json('audit verify');
  deepStrictEqual([intact, findings], [true, []]);
  strictEqual((await office.json('archive verify')).ok, true);
}

export function checkEveryMishapHappened({ tally }) {
  deepStrictEqual(
    MISHAPS.filter((mishap) => !tally.counts[mishap]),
    [],
  );
}
