import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { createPool } from 'mysql2/promise';
import { expect, test } from 'vitest';
import { packBackup, smallEntry } from '../../store/backup/backup-file.ts';
import { createDataKey, readDataKey } from '../../store/home/data-key.ts';
import { loadSettings } from '../../store/home/settings-file.ts';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { scratchFolder } from '../support/scratch.ts';
import { importing, sentRun, upload } from '../support/ssa.ts';
import { until } from '../support/until.ts';

const WORKERS_GRANT = /^GRANT .* TO 'worker'.*/m.exec(fs.readFileSync('docs/setup.md', 'utf8'))![0];
const PASSWORD = `p@ss "#'word`;

/** The URL of a database for an account that has only the documented grants. */
async function asWorker(office, database) {
  const account = `${office.name}@'127.0.0.1'`;
  await office.sql(
    `CREATE DATABASE IF NOT EXISTS ${database}; CREATE USER IF NOT EXISTS ${account} IDENTIFIED BY ?;
     ${WORKERS_GRANT.replace(/\bssnv\b/, database).replace("'worker'@'%'", account)}`,
    [PASSWORD],
  );
  const { host } = new URL(office.settings.database.url);
  return `mysql://${office.name}:${encodeURIComponent(PASSWORD)}@${host}/${database}`;
}

async function backupMakers(office) {
  const trail = await office.json('audit');
  return trail.filter(({ event }) => event === 'backup-made').map(({ actor }) => actor);
}

async function items(office, code) {
  return (await office.json('today')).filter((item) => item.code === code);
}

test('a lost machine comes back from one file, and nobody gets in until ops confirm the people', async () => {
  const office = await openOffice({ desk: true });
  const adminUrl = office.settings.database.url;
  const safe = scratchFolder();
  const at = (...names) => join(safe, ...names);
  for (const name of ['backups', 'unpacked', 'bin']) fs.mkdirSync(at(name));
  fs.copyFileSync(office.settings.dataKey, at('data.agekey'));
  await office.change('E0001', { last_name: 'Nguyễn' });
  const sent = await sentRun(office, '2026-01', 1);
  const waiting = await office.start('full');
  const browser = await DeskClient.as(office, 'clerk');

  // A new office is not nagged, unless ops have said how old a backup may be.
  expect(await items(office, 'backup-old')).toEqual([]);
  await office.set({ 'backup.staleAfter': '1ms' });
  expect(await items(office, 'backup-old')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('No backup is on record') },
  ]);

  fs.writeFileSync(at('server.pem'), 'A public key');
  fs.copyFileSync(office.settings.dataKey, office.path('keys', 'retired'));
  office.save('notes.txt', 'Call the DBA');
  office.save('export.csv', 'x'.repeat(2 ** 21));
  await office.set({
    'database.url': await asWorker(office, office.name),
    'source.serverPublicKey': at('server.pem'),
    outbox: office.path('outbox'),
  });

  // The real program runs, and only the first part of its dump arrives.
  for (const name of ['mariadb-dump', 'mysqldump']) {
    const script = `echo "$@" >>${at('arguments')}; PATH='${process.env.PATH}'; ${name} "$@" | head -c 3000`;
    fs.writeFileSync(at('bin', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const backUp = ['backup', '--out', at('backups')];
  const failed = await office.cli(backUp, { env: { PATH: `${at('bin')}:${process.env.PATH}` } });
  expect([failed.status, fs.readdirSync(at('backups'))]).toEqual([1, []]);
  expect(failed.stderr).toMatch(/no\s+backup\s+was\s+made/);
  expect(fs.readFileSync(at('arguments'), 'utf8')).toContain('--single-transaction');
  expect(fs.readFileSync(at('arguments'), 'utf8')).not.toContain('p@ss');

  const { path, leftOut } = await office.json(backUp);
  expect(leftOut).toEqual([office.path('export.csv')]);
  expect(await backupMakers(office)).toEqual(['(ssnv)']);
  expect(fs.readdirSync(at('backups'))).toEqual([expect.stringMatching(/^ssnv-2.*\.tar\.age$/)]);
  expect((await office.cli(['backup', '--out', path])).stderr).toMatch(/already\s+exists/);
  expect((await items(office, 'backup-old'))[0].message).toContain('The last backup was made');
  for (const staleAfter of ['never', '1h']) {
    await office.set({ 'backup.staleAfter': staleAfter });
    expect(await items(office, 'backup-old')).toEqual([]);
  }

  const tar = execFileSync('age', ['--decrypt', '-i', at('data.agekey'), path], {
    maxBuffer: 2 ** 26,
  });
  const names = String(execFileSync('tar', ['-xvf', '-', '-C', at('unpacked')], { input: tar }));
  expect(names.split('\n')).toEqual(
    expect.arrayContaining([
      'ledger.sql',
      `archive/${sent.id}/manifest.json`,
      'home/ssnv.yaml',
      'home/keys/manager.key',
      'home/notes.txt',
    ]),
  );
  expect(names).not.toMatch(/outbox|passes|mailbox|retired|agekey/);
  expect(tar.includes('AGE-SECRET-KEY-')).toBe(false);

  await office.json(importing(office, sent.results));
  await office.json('people remove clerk');
  await until('Temporal to list the import', async () => {
    const query = `TaskQueue = '${office.name}' AND WorkflowType = 'resultsImport' AND ExecutionStatus = 'Completed'`;
    return (await office.temporal.client.workflow.count(query)).count;
  });

  const database = `${office.name}_new`;
  const url = await asWorker(office, database);
  const formerHome = office.home;
  const restoring = (file, key = at('data.agekey')) => ['restore', file, '--key', key];
  const intoNew = ['--database', url, '--yes'];
  const expectRefusal = async (args, cause) => {
    const { status, stderr } = await office.cli(args);
    expect([status > 0, stderr.replace(/\s+/g, ' ')]).toEqual([true, expect.stringMatching(cause)]);
    expect(await office.sql(`SHOW TABLES FROM ${database}`)).toEqual([]);
    expect(fs.existsSync(at('home'))).toBe(false);
  };
  const saved = (name, content) => (fs.writeFileSync(at(name), content), at(name));
  await expectRefusal([...restoring(path), ...intoNew], /The home .* is in use/);

  office.home = at('home');
  const whole = fs.readFileSync(path);
  const flipped = Buffer.from(whole);
  flipped[flipped.length - 2000] ^= 1;
  const key = await readDataKey(at('data.agekey'));
  const altered = Buffer.from(tar.toString('latin1').replace('the DBA', 'the CEO'), 'latin1');
  const reencrypted = execFileSync('age', ['-r', key.recipient], {
    input: altered,
    maxBuffer: 2 ** 26,
  });
  const escaping = [smallEntry('home/../escaped', Buffer.from('x'))];
  await fs.promises.writeFile(at('escaping'), packBackup(escaping as any, key));
  await createDataKey(at('other.agekey'));
  for (const [args, cause] of [
    [restoring(saved('cut', whole.subarray(0, -1))), /damaged or cut short/],
    [restoring(saved('half', whole.subarray(0, whole.length / 2))), /damaged or cut short/],
    [restoring(saved('flipped', flipped)), /damaged or cut short/],
    [restoring(saved('empty', '')), /damaged or cut short/],
    [restoring(at('missing')), /does not exist/],
    [restoring(saved('altered', reencrypted)), /changed afterward/],
    [restoring(at('escaping')), /was not made by/],
    [restoring(path, at('other.agekey')), /does not open/],
    [restoring(path), /still has a worker running/],
  ])
    await expectRefusal([...(args as string[]), ...intoNew], cause);
  await expectRefusal([...restoring(path), '--yes'], /database is in use/);
  await office.stopWorkers();
  await expectRefusal([...restoring(path), '--database', url], /Add --yes/);

  fs.rmSync(at('server.pem'));
  fs.renameSync(formerHome, at('lost'));
  fs.mkdirSync(join(formerHome, 'mailbox'), { recursive: true });
  expect(await office.json([...restoring(path), ...intoNew])).toMatchObject({
    lostImports: [{ run: sent.id, confirmation: upload(1), canBeRepeated: true }],
    repointed: [{ setting: 'source.serverPublicKey' }],
    cancelled: [],
    check: { findings: [] },
  });
  expect(fs.readFileSync(office.settings.source.serverPublicKey, 'utf8')).toBe('A public key');
  expect(office.settings.outbox).toBe(office.path('outbox'));
  expect(fs.statSync(office.settings.dataKey).mode & 0o777).toBe(0o600);
  await office.json('people add temp --role clerk');
  await office.json('people remove temp');

  await office.pool.end();
  office.pool = createPool({
    uri: adminUrl.replace(office.name, database),
    allowPublicKeyRetrieval: true,
  } as any);
  await office.startWorkerHere();
  expect(await items(office, 'people-unconfirmed')).toMatchObject([
    { role: 'operator', severity: 'failure', next: 'ssnv people confirm' },
  ]);
  await until('the desk', () => browser.send('GET', '/healthz').catch(() => undefined));
  expect((await browser.send('GET', '/sign-in')).status).toBe(403);
  const issued = await office.cli('desk link --as clerk --json');
  expect(issued.stderr).toMatch(/desk is closed[^]*ssnv people confirm/);
  const link = JSON.parse(issued.stdout).url;
  const refused = await browser.send('POST', '/link/sign-in', { fields: { link } });
  expect(refused.headers['set-cookie']).toBeUndefined();
  expect(refused.html).toContain('restored from a backup');
  expect((await office.cli('start changes --as clerk')).stderr).toMatch(/restored\s+from/);
  const { stdout } = await office.cli(`approve ${waiting.id} --yes --json`);
  expect(JSON.parse(stdout).decision).toMatchObject({ refusal: 'people-unconfirmed' });

  const unasked = await office.cli('people confirm');
  expect([unasked.status, unasked.stderr]).toEqual([2, expect.stringMatching(/clerk +clerk/)]);
  await office.json('people remove clerk');
  const { people } = await office.json('people confirm --yes');
  expect(people.map(({ name }) => name)).toEqual(['manager', 'operator']);
  expect(await items(office, 'people-unconfirmed')).toEqual([]);
  expect((await browser.send('GET', '/')).headers.location).toMatch(/^\/sign-in/);

  expect((await (await DeskClient.as(office, 'manager')).send('GET', '/')).status).toBe(200);
  expect((await office.approve(waiting.id)).state).toBe('completed');
  const again = importing(office, sent.results, '--run', sent.id);
  expect((await office.json(again)).alreadyImported).toBe(false);
  expect(await office.sql("SELECT last_name FROM employees WHERE employee_id = 'E0001'")).toEqual([
    { last_name: 'Nguyễn' },
  ]);
  expect((await office.json('audit verify')).findings).toEqual([]);
  expect((await office.json('archive verify')).ok).toBe(true);
});

test('an archive on a share that survived is kept, with the runs that came after the backup', async () => {
  const [share, safe] = [scratchFolder(), scratchFolder()];
  const office = await openOffice({ settings: { 'archive.folder': share } });
  const first = await office.complete('2026-01');
  const later = await office.start('full');
  const { path } = await office.json([
    'backup',
    '--out',
    join(safe, 'one.tar.age'),
    '--as',
    'operator',
  ]);
  expect(await backupMakers(office)).toEqual(['operator']);
  await office.approve(later.id);
  const manifest = join(share, first.id, 'manifest.json');
  fs.renameSync(manifest, join(safe, 'manifest'));
  expect((await office.cli(['backup', '--out', safe])).stderr).toMatch(/archive\s+lacks\s+files/);
  await office.stopWorkers();

  await office.sql(`DROP DATABASE ${office.name}; CREATE DATABASE ${office.name}`);
  fs.renameSync(office.settings.dataKey, join(safe, 'key'));
  fs.rmSync(office.home, { recursive: true });
  const restoring = ['restore', path, '--key', join(safe, 'key'), '--yes'];
  fs.writeFileSync(manifest, '{}');
  expect((await office.cli(restoring)).stderr).toMatch(/is\s+not\s+the\s+backup's/);
  fs.rmSync(manifest);
  expect(await office.json(restoring)).toMatchObject({
    adopted: [{ run: later.id }],
    check: { findings: [] },
  });
  expect((await office.json('archive verify')).ok).toBe(true);
});

test("a practice restore keeps its own task queue, and leaves the office's runs alone", async () => {
  const office = await openOffice();
  const waiting = await office.start('full');
  const { path } = await office.json(['backup', '--out', scratchFolder()]);
  const home = join(scratchFolder(), 'practice');
  const url = await asWorker(office, `${office.name}_practice`);
  await office.json(
    ['restore', path, '--key', office.settings.dataKey, '--database', url, '--yes'],
    {
      env: { SSNV_HOME: home, TEMPORAL_TASK_QUEUE: 'practice' },
    },
  );
  expect(loadSettings(home, {}).temporal.taskQueue).toBe('practice');
  expect((await office.approve(waiting.id)).state).toBe('completed');
});
