import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createConnection } from 'mysql2/promise';
import { expect, test } from 'vitest';
import { readDataKey } from '../../store/home/data-key.ts';
import { opened } from '../../store/ledger/chunk-codec.ts';
import { CLI, launch } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';
import { startingZeroSsn } from '../support/nacha.ts';
import { secondHome } from '../support/second-home.ts';
import { importing, sentRun } from '../support/ssa.ts';
import { until } from '../support/until.ts';

/** How many of the chunks and archived files this key file opens. */
async function opensWith(office, keyPath) {
  const { chunkKey: key } = await readDataKey(keyPath);
  const chunks = await office.sql(
    "SELECT CONCAT_WS('/', batch_id, kind, seq) AS place, content FROM chunks WHERE sha256 IS NULL",
  );
  const files = readdirSync(office.path('archive'), { recursive: true, encoding: 'utf8' }).filter(
    (path) => path.endsWith('.age'),
  );
  return [
    chunks.filter(({ place, content }) => opened(content, { key, place: String(place) })).length,
    files.filter(
      (path) => spawnSync('age', ['-d', '-i', keyPath, office.path('archive', path)]).status === 0,
    ).length,
  ];
}

/** Starts a rotation, and kills it while it waits for these rows. */
async function killedAt(office, rows, hasArrived) {
  const holder = await createConnection({
    uri: office.settings.database.url,
    allowPublicKeyRetrieval: true,
  } as any);
  await holder.query('BEGIN');
  await holder.query(`SELECT 1 FROM ${rows} FOR UPDATE`);
  const { child, finished } = launch([CLI, 'rotate-key', '--yes'], {
    env: { SSNV_HOME: office.home },
  });
  await until('the rotation to wait', async () =>
    (await office.sql('SHOW FULL PROCESSLIST')).some(
      ({ db, Info }) => db === office.name && hasArrived.test(Info ?? ''),
    ),
  );
  child.kill('SIGKILL');
  await finished;
  await holder.end();
}

test('a rotation that is killed again and again loses nothing, and leaves nothing for the old key', async () => {
  const office = await openOffice();
  const laptop = await secondHome(office);
  await office.json(
    `people add maria --role approver --key ${(await laptop.json('keygen maria')).publicKey}`,
  );
  const first = await sentRun(office, '2026-01', 1, { E0001: '5' });
  await office.json(importing(office, first.results));
  await office.set({ 'approval.required': 2, 'source.table': 'missing' });
  await office.cli(startingZeroSsn(office, [{ entries: [{ id: 'E0001', cents: 1 }] }]));
  await office.set({ 'source.table': 'employees' });
  const waiting = await office.start('full');
  await laptop.json(`review ${waiting.id}`);
  await office.json(`approve ${waiting.id} --yes`);
  expect((await office.cli('rotate-key --yes')).stderr).toContain('Stop every worker');
  await office.stopWorkers();
  const { dataKey } = office.settings;
  const old = office.path('old.agekey');
  copyFileSync(dataKey, old);
  expect(await opensWith(office, old)).toEqual([8, 3]);

  await killedAt(
    office,
    `chunks WHERE batch_id = ${(await office.run(waiting.id)).batch_id} AND kind = 'sent' AND seq = 0`,
    /^UPDATE chunks/,
  );
  expect((await office.cli('worker')).stderr).toContain('ssnv rotate-key');
  await killedAt(office, 'decisions', /^UPDATE decisions/);
  await office.json('rotate-key --yes');
  // As if killed just before the new key took the old one's name.
  const newKey = readFileSync(dataKey, 'utf8');
  copyFileSync(dataKey, `${dataKey}.next`);
  copyFileSync(old, dataKey);
  await office.json('rotate-key --yes');
  expect([readFileSync(dataKey, 'utf8'), existsSync(`${dataKey}.next`)]).toEqual([newKey, false]);
  expect([await opensWith(office, old), await opensWith(office, dataKey)]).toEqual([
    [0, 0],
    [8, 3],
  ]);

  await office.startWorker();
  expect((await laptop.json(`review ${waiting.id}`)).records).toHaveLength(3);
  expect(await laptop.approve(waiting.id)).toMatchObject({
    state: 'completed',
    approvedBy: ['manager', 'maria'],
  });
  expect((await office.json('retry zero-ssn-MO-2026-11-30 --wait')).state).toBe('completed');
  expect((await office.start('2026-02')).counts.selected).toBe(0);
  expect((await office.json('audit verify')).findings).toEqual([]);
  expect((await office.json('archive verify')).ok).toBe(true);
});
