// Run by `npm run test:mysql`, on an Oracle MySQL with its stock settings.
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { stopDaemon } from '../../sandbox/daemon.ts';
import { daemonsIn } from '../../sandbox/layout.ts';
import { discardOnExit } from '../../sandbox/stop.ts';
import { ssnv, succeeding } from '../support/cli.ts';
import { dumpsWith } from '../support/dump.ts';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { people } from '../support/people.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startOwnServers } from '../support/servers.ts';
import { until } from '../support/until.ts';
import { playWholeStory } from '../support/whole-story.ts';

let own;
beforeAll(async () => (own = await startOwnServers()) && undefined);
afterAll(() => own.discard());

const serverFile = (name) => join(own.folder, 'mysql', name);

/** An office whose account has only the documented grants, and has never logged in. */
async function coldOffice(options = {}) {
  const office = await openOffice({ servers: own.servers, worker: false, ...options });
  const { name } = office;
  await office.sql(`CREATE USER ${name}@'127.0.0.1' IDENTIFIED BY 'secret';
    GRANT SELECT, INSERT, UPDATE, DELETE, CREATE, ALTER, INDEX, REFERENCES ON ${name}.* TO ${name}@'127.0.0.1'`);
  const url = office.settings.database.url.replace(/\/\/.*@/, `//${name}:secret@`);
  await office.set({ 'database.url': url });
  return office;
}

async function ledgerFinding(office, access) {
  await office.set({ database: { url: office.settings.database.url, ...access } });
  const { checks } = JSON.parse((await office.cli('doctor --client --json')).stdout);
  return checks.find(({ name }) => name === 'ledger');
}

test('the whole story runs from a cold login cache, and goes on after a restart', async () => {
  const office = await coldOffice({ employees: [] });
  expect((await office.sql('SELECT VERSION() AS v'))[0].v).not.toContain('MariaDB');
  const worker = await office.startWorker();
  await playWholeStory(office);

  await own.kill('mysql');
  await own.start();
  // No other client of this account logs in first, which would fill the cache for the worker.
  const connections = 'SELECT 1 FROM information_schema.processlist WHERE user = ?';
  await until('the worker', async () => (await office.sql(connections, [office.name])).length);
  await until('its presence', async () => (await office.cli('doctor --client')).status === 0);
  const [waiting] = await office.json('runs');
  expect(await office.approve(waiting.id)).toMatchObject({ state: 'completed' });
  expect([worker.child.exitCode, (await office.json('archive verify')).ok]).toEqual([null, true]);
}, 400_000);

test("the README's sandbox steps run through approve, also after mysqld is restarted", async () => {
  const home = scratchFolder();
  const sandbox = join(home, 'sandbox');
  onTestFinished(discardOnExit(sandbox));
  const run = (command) => succeeding(ssnv(command.split(' '), { env: { SSNV_HOME: home } }));
  await run('up --detach');
  await run('employees import examples/staff.csv');
  await run('start monthly --period 2026-11 --wait');
  await stopDaemon(daemonsIn(sandbox).mysql);
  await run('up --detach');
  await run('review monthly-2026-11');
  expect((await run('approve monthly-2026-11 --yes --wait')).stdout).toContain('completed');
});

test("the server's key can be pinned, and a wrong pin is found before it locks anyone out", async () => {
  const office = await coldOffice();
  const { publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const wrong = office.save('wrong.pem', publicKey.export({ type: 'spki', format: 'pem' }));
  const pinning = (serverPublicKey) => ledgerFinding(office, { serverPublicKey });

  expect((await pinning(wrong)).message).toMatch(/denied[^]*serverPublicKey/);
  expect(await pinning(serverFile('public_key.pem'))).toMatchObject({
    ok: true,
    message: expect.stringContaining('pinned key protects the password'),
  });
  expect((await pinning(wrong)).message).toContain('will fail once it restarts');
  expect((await pinning(office.save('no.pem', 'no'))).message).toContain('not an RSA public key');
});

test("TLS works with the server's self-made certificate, and not with another server's", async () => {
  const office = await coldOffice();
  const ca = serverFile('ca.pem');
  const using = (tls) => ledgerFinding(office, { tls });
  await office.sql(`ALTER USER ${office.name}@'127.0.0.1' REQUIRE SSL`);

  expect((await using(false)).message).toContain('needs TLS');
  expect((await using({ ca })).message).toContain('verify: authority');
  expect(await using({ ca, verify: 'authority' })).toMatchObject({ ok: true });
  expect([
    await dumpsWith(office, { ca, verify: 'authority' }),
    await dumpsWith(office, { verify: 'none' }),
    await dumpsWith(office, { ca, verify: 'host' }),
    await dumpsWith(office, { ca: serverFile('client-cert.pem'), verify: 'authority' }),
    await dumpsWith(office, undefined),
  ]).toEqual([true, true, false, false, false]);
  expect(
    (await using({ ca: serverFile('client-cert.pem'), verify: 'authority' })).message,
  ).toContain('TLS failed');
  expect(await using({ verify: 'none' })).toMatchObject({
    ok: true,
    message: expect.stringContaining('not from one who poses as the server'),
  });
});

test('a view over large JSON documents is read', async () => {
  const office = await coldOffice({ employees: [] });
  const documents = people(3).map((row) => [
    JSON.stringify({ ...row, photo: 'x'.repeat(400_000) }),
  ]);
  const columns = ['employee_id', 'ssn', 'first_name', 'last_name', 'birth_date', 'gender'];
  await office.sql(
    `CREATE TABLE documents (doc JSON); INSERT INTO documents VALUES ?;
     CREATE VIEW staff AS SELECT ${columns.map((name) => `doc->>'$.${name}' AS ${name}`)} FROM documents`,
    [documents.toReversed()],
  );
  await office.set({ 'source.table': 'staff' });
  await office.startWorker();
  expect(office.content(await office.complete())).toBe(modelFile(people(3)));
});

test('a run that waits adds nothing to the binary log', async () => {
  const office = await coldOffice();
  await office.startWorker();
  await office.start();
  const position = async () => (await office.sql('SHOW BINARY LOG STATUS'))[0].Position;
  let before;
  // The start's seals are chained a moment later. The wait is longer than a worker counts as
  // running on the strength of its first report.
  await until(
    'nine quiet seconds',
    async () => {
      await until(
        'the chain',
        async () => !(await office.sql('SELECT 1 FROM seals WHERE position IS NULL')).length,
      );
      before = await position();
      await sleep(9000);
      return (await position()) === before;
    },
    30_000,
  );
  expect((await office.cli('doctor --client')).status).toBe(0);
  await office.json(`cancel ${(await office.json('runs'))[0].id}`);
  expect(await position()).toBeGreaterThan(before);
});

test("the runbook's dump works with GTIDs on, and loads into an empty database", async () => {
  const office = await coldOffice();
  // MySQL 8 starts with GTIDs off, and turns them on only one step at a time.
  const [{ mode }] = await office.sql('SELECT @@gtid_mode AS mode');
  if (mode === 'OFF') {
    await office.sql('SET GLOBAL enforce_gtid_consistency = ON');
    for (const step of ['OFF_PERMISSIVE', 'ON_PERMISSIVE', 'ON'])
      await until(`GTID mode ${step}`, () =>
        office.sql('SET GLOBAL gtid_mode = ?', [step]).catch(() => undefined),
      );
  }
  await office.startWorker();
  const run = await office.complete();
  await office.stopWorkers();
  expect(await office.sql('SELECT @@gtid_mode AS mode')).toEqual([{ mode: 'ON' }]);

  const url = new URL(office.settings.database.url);
  const login = ['-h', url.hostname, '-P', url.port, '-u', url.username, `-p${url.password}`];
  const tool = (name, args, input?) =>
    execFileSync(join(dirname(process.env.SSNV_MYSQL_SERVER), name), [...login, ...args], {
      input,
      stdio: 'pipe',
    });
  const [, flags] = /^mysqldump (.*) ssnv >/m.exec(readFileSync('docs/runbook.md', 'utf8'));
  const dump = tool('mysqldump', [...flags.split(' '), office.name]);

  await office.sql(`GRANT DROP, LOCK TABLES ON ${office.name}.* TO ${office.name}@'127.0.0.1';
    DROP DATABASE ${office.name}; CREATE DATABASE ${office.name}; USE ${office.name}`);
  tool('mysql', [office.name], dump);
  expect(await office.json(`status ${run.id}`)).toEqual({ ...run, decision: undefined });
  expect((await office.json('archive verify')).files).toHaveLength(1);
});
