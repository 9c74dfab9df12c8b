import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { mysqlUrl, startMysql } from '../../sandbox/mysql-server.ts';
import { freePort } from '../../sandbox/ports.ts';
import { discardOnExit } from '../../sandbox/stop.ts';
import { CLI, launch, ssnv, succeeding } from '../support/cli.ts';
import { dumpsWith } from '../support/dump.ts';
import { openOffice } from '../support/fixtures.ts';
import { csvOf, people } from '../support/people.ts';
import { scratchFolder } from '../support/scratch.ts';
import { until } from '../support/until.ts';

async function failedChecks(office) {
  const { checks } = JSON.parse((await office.cli('doctor --json')).stdout);
  return Object.fromEntries(
    checks.filter(({ ok }) => !ok).map(({ name, message }) => [name, message]),
  );
}

function certificateFor(name) {
  const [cert, key] = ['cert.pem', 'key.pem'].map((file) => join(scratchFolder(), file));
  const extensions = [`subjectAltName=DNS:${name}`, 'basicConstraints=critical,CA:FALSE'];
  const subject = ['-subj', `/CN=${name}`, ...extensions.flatMap((line) => ['-addext', line])];
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '2',
      ...subject,
      '-out',
      cert,
      '-keyout',
      key,
    ],
    { stdio: 'ignore' },
  );
  return { cert, key, pem: { cert: readFileSync(cert), key: readFileSync(key) } };
}

test('init and keygen write owner-only files, and never replace one', async () => {
  const home = join(scratchFolder(), 'home');
  const run = (...args) => ssnv(args, { env: { SSNV_HOME: home } });
  await succeeding(run('init'));
  await succeeding(run('keygen', 'maria', '--role', 'approver'));
  const files = ['ssnv.yaml', 'keys/data.agekey', 'keys/maria.key'].map((name) => join(home, name));
  const contents = () => files.map((file) => readFileSync(file, 'utf8'));
  const before = contents();
  expect(files.map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);

  await succeeding(run('init'));
  expect([(await run('keygen', 'maria')).status, (await run('keygen', '../x')).status]).toEqual([
    1, 2,
  ]);
  expect(contents()).toEqual(before);
  expect((await run('doctor')).stderr).toContain('still hold the example');
  expect((await run('up')).stderr).toContain('set up for real servers');
});

test('doctor passes a sound office, and names each thing that is wrong', async () => {
  const office = await openOffice();
  expect(await failedChecks(office)).toEqual({});
  await office.stopWorkers('SIGTERM');
  await office.stopMail();
  await office.set({ 'approval.required': 2 });
  rmSync(office.path('outbox'), { recursive: true });
  rmSync(office.settings.dataKey);
  expect(Object.keys(await failedChecks(office))).toEqual([
    'worker',
    'data key',
    'mail',
    'people',
    'outbox',
  ]);
});

test('a run goes through with TLS and credentials on all three servers, and not with the wrong authority', async () => {
  const own = certificateFor('localhost');
  const other = certificateFor('elsewhere');
  const office = await openOffice({ worker: false });

  const mysql = { folder: scratchFolder(), name: 'mysql' };
  const mysqlPort = await freePort();
  onTestFinished(discardOnExit(mysql.folder));
  await startMysql(mysql, mysqlPort, 'secret', [`--ssl-cert=${own.cert}`, `--ssl-key=${own.key}`]);

  // The development server has no TLS of its own, so a proxy that demands a client
  // certificate adds it.
  const [host, port] = office.settings.temporal.address.split(':');
  const proxy = createServer(
    { ...own.pem, ca: own.pem.cert, requestCert: true, ALPNProtocols: ['h2'] },
    (socket) => {
      const upstream = connect(Number(port), host).on('error', () => socket.destroy());
      socket
        .on('error', () => upstream.destroy())
        .pipe(upstream)
        .pipe(socket);
    },
  );
  const proxyPort = await freePort();
  onTestFinished(() => void proxy.close());
  proxy.listen(proxyPort, '127.0.0.1');

  await office.stopMail();
  await office.startMail({
    ...own.pem,
    disabledCommands: [],
    authOptional: false,
    onAuth: ({ password }, session, done) =>
      password === 'p@ss' && session.secure ? done(null, { user: 'u' }) : done(new Error('No')),
  });

  const trusting = (ca) =>
    office.set({
      database: {
        url: mysqlUrl(mysqlPort, 'secret').replace('127.0.0.1', 'localhost'),
        tls: { ca },
      },
      temporal: {
        address: `localhost:${proxyPort}`,
        taskQueue: office.name,
        tls: { ca, cert: own.cert, key: own.key },
      },
      mail: {
        ...office.settings.mail,
        url: `smtp://u:p%40ss@localhost:${office.smtpPort}`,
        tls: { ca },
      },
    });
  await trusting(other.cert);
  expect(await failedChecks(office)).toMatchObject({
    ledger: expect.stringContaining('TLS failed'),
    temporal: expect.stringContaining('certificate'),
    mail: expect.stringContaining('certificate'),
  });

  await office.set({ 'database.url': mysqlUrl(mysqlPort, 'secret') });
  expect((await office.cli('runs')).stderr).toContain('not by an IP address');

  await trusting(own.cert);
  for (const verify of ['host', 'authority'])
    expect([
      await dumpsWith(office, { ca: own.cert, verify }),
      await dumpsWith(office, { ca: other.cert, verify }),
    ]).toEqual([true, false]);
  await office.json(['employees', 'import', office.save('e.csv', csvOf(people(2)))]);
  const worker = launch([CLI, 'worker'], { env: { SSNV_HOME: office.home } });
  office.workers.push(worker);
  await until('the worker', () => worker.seen.stderr.includes('RUNNING'));
  expect(await office.complete()).toMatchObject({ state: 'completed', counts: { written: 2 } });
  expect(await office.mail(/full-/)).toHaveLength(2);
});
