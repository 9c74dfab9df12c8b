// A backup, and later the loss of the database and the worker's machine, archive included.
import { deepStrictEqual } from 'node:assert';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { checkNobodyRetried } from './checks.ts';
import { startWorkers } from './faults.ts';
import { eventually } from './patience.ts';

const { SSNV_MYSQL_SERVER, PATH } = process.env;

/** Each kind of server needs its own client programs. */
const WITH_CLIENTS = {
  env: { PATH: SSNV_MYSQL_SERVER ? dirname(SSNV_MYSQL_SERVER) + delimiter + PATH : PATH },
};

export async function backUp({ office, model }, safe) {
  const key = join(safe, 'data.agekey');
  copyFileSync(office.settings.dataKey, key);
  const { path } = await office.json(['backup', '--out', safe], WITH_CLIENTS);
  return { path, key, modelState: structuredClone(model.state) };
}

/** Temporal, payroll, the feed's folder and SSA survive, and remember what the ledger has forgotten. */
export async function loseAndRestore(world, { path, key, modelState }) {
  const { office, model, rejected, tally } = world;
  await checkNobodyRetried(world);
  await office.stopWorkers();
  const { name } = office;
  await office.sql(`DROP DATABASE ${name}; CREATE DATABASE ${name}; USE ${name}`);
  // The mail server keeps its messages in the old home, and is not part of the loss.
  for (const entry of office.list().filter((each) => each !== 'mailbox'))
    rmSync(office.path(entry), { recursive: true });
  office.home += '-restored';

  // A worker that was killed counts as running for some seconds, and the restore refuses until then.
  const { check } = await eventually('the restore', () =>
    office.json(['restore', path, '--key', key, '--yes'], WITH_CLIENTS),
  );
  deepStrictEqual(check.findings, []);
  mkdirSync(office.path('mailbox'), { recursive: true });
  tally.add('runs lost in the restore', model.state.runs.size - modelState.runs.size);
  model.state = modelState;
  rejected.clear();
  await startWorkers(office);
}
