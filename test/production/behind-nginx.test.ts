import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { request } from 'node:https';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { freePort } from '../../sandbox/ports.ts';
import { atRest, download, file, openBrowser, press, sees } from '../support/browser.ts';
import { enroll } from '../support/chromium.ts';
import { launch, succeeding } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';
import { csvOf, people } from '../support/people.ts';
import { until } from '../support/until.ts';
import { certificateFlags, startNginx } from './programs.ts';

const written = (office, name) => readFileSync(office.path('deploy', name), 'utf8');

/** Runs a unit's command in the unit's environment, though without systemd's confinement. */
function runUnit(office, name) {
  const unit = written(office, name);
  const [program, ...args] = [.../^ExecStart=(.*)/m.exec(unit)![1].matchAll(/"(.*?)"|\S+/g)].map(
    ([word, quoted]) => quoted ?? word,
  );
  const variables = [...unit.matchAll(/^Environment="(\w+)=(.*)"/gm)].map((line) => line.slice(1));
  return launch(args, { program, env: Object.fromEntries(variables) });
}

async function startWorkerUnit(office, name) {
  const worker = runUnit(office, name);
  office.workers.push(worker);
  await until(
    name,
    () => worker.seen.stderr.includes('The desk is open') || worker.child.exitCode !== null,
  );
  if (worker.child.exitCode !== null) throw new Error(`${name} failed: ${worker.seen.stderr}`);
  return worker;
}

/** The standby's metrics are on the port after the first worker's. */
async function freePairOfPorts() {
  const port = await freePort();
  const next = createServer().listen(port + 1, '127.0.0.1');
  const isFree = await once(next, 'listening').catch(() => false);
  next.close();
  return isFree ? port : freePairOfPorts();
}

test('the desk works behind the nginx that is shipped, and fails over to the standby', async () => {
  const office = await openOffice({ worker: false });
  const url = `https://localhost:${await freePort()}`;
  await office.set({
    desk: { url, listen: `127.0.0.1:${await freePort()}`, maxUploadMegabytes: 3 },
    'worker.metricsAddress': `127.0.0.1:${await freePairOfPorts()}`,
  });
  const flags = [
    ...certificateFlags(office.home, 'localhost'),
    `--standby=${await freePort()}`,
    `--backups=${office.path('backups')}`,
  ];
  await office.json(['deployment', '--out', office.path('deploy'), ...flags]);
  const first = await startWorkerUnit(office, 'ssnv.service');
  const standby = await startWorkerUnit(office, 'ssnv-standby.service');
  const nginx = await startNginx(office, office.path('deploy', 'nginx.conf'));

  const browser = await (await openBrowser()).newContext({ ignoreHTTPSErrors: true });
  const maria = await enroll(await browser.newPage(), office, 'maria', ['approver', 'clerk']);
  const run = await office.start('full');
  await maria.goto(`${url}/runs/${run.id}`);
  await press(maria, 'Approve');
  await sees(maria, 'Confirm with your passkey');
  await atRest(maria);
  await press(maria, 'Sign with my passkey');
  await office.reaches(run.id, 'completed');
  await maria.goto(`${url}/runs/${run.id}`);
  expect(readFileSync(await download(maria, 'Download the file'), 'latin1')).toBe(
    office.content(await office.json(`status ${run.id}`)),
  );

  const staff = csvOf(people(20_000));
  expect(staff.length, "nginx's default limit").toBeGreaterThan(2 ** 20);
  await maria.goto(`${url}/employees`);
  await maria.getByLabel('CSV file or Excel workbook').setInputFiles(file('staff.csv', staff));
  await press(maria, 'Preview the import');
  await press(maria, 'Import');
  await sees(maria, '19,997 added');
  expect(nginx.seen.stderr).not.toMatch(/temporary file|\[(warn|error|crit)\]/);

  // The audit trail has the caller's address: neither nginx's nor one that the caller claims.
  const link = (await office.json('desk link --as clerk')).url;
  const signIn = request(`${url}/link/sign-in`, {
    method: 'POST',
    family: 4,
    localAddress: '127.0.0.7',
    ca: readFileSync(flags[1]),
    headers: {
      origin: url,
      'content-type': 'application/x-www-form-urlencoded',
      'x-forwarded-for': '192.0.2.1',
    },
  }).end(new URLSearchParams({ link }).toString());
  expect((await once(signIn, 'response'))[0].resume().statusCode).toBe(303);
  expect(
    await office.sql("SELECT detail FROM audit WHERE event = 'signed-in' AND actor = 'clerk'"),
  ).toEqual([{ detail: 'By a one-time link, from 127.0.0.7' }]);

  await expectAlertsToUseServedMetrics(office);

  mkdirSync(office.path('backups'));
  await succeeding(runUnit(office, 'ssnv-backup.service').finished);
  expect(office.list('backups')).toEqual([expect.stringMatching(/\.tar\.age$/)]);
  expect(await office.json('audit')).toContainEqual(
    expect.objectContaining({ event: 'backup-made', actor: '(ssnv)' }),
  );

  await maria.goto(`${url}/sign-in?next=/runs`);
  first.child.kill('SIGKILL');
  await first.finished;
  await press(maria, 'Sign in with a passkey');
  await sees(maria, 'That page came from another of the servers that run the desk');
  await expect.poll(() => standby.seen.stderr).toContain('A sign-in began on another worker');
  await maria.goto(`${url}/audit`);
  await press(maria, 'Sign out');
  await press(maria, 'Sign in with a passkey');
  await sees(maria, 'For you');

  await office.stopWorkers();
  expect((await maria.goto(url)).status()).toBe(503);
  await sees(maria, 'The desk is not answering.');
});

/** Each selector in the rules must match a series of each worker that Prometheus is told to scrape. */
async function expectAlertsToUseServedMetrics(office) {
  const [{ static_configs: configs }] = parse(written(office, 'prometheus.yml')).scrape_configs;
  const [{ rules }] = parse(written(office, 'ssnv-alerts.yml')).groups;
  // Prometheus itself adds the metric `up` and the label `job`.
  const selectors = rules
    .flatMap(({ expr }) => [...expr.matchAll(/(\w+_\w+)(?:\{(.*?)\})?/g)])
    .map(([, name, labels = '']) => {
      const wanted = [...labels.matchAll(/(\w+)=~?"(.*?)"/g)].filter(([, key]) => key !== 'job');
      const conditions = wanted.map(([, key, value]) => `(?=.*\\b${key}="(${value})")`);
      return new RegExp(`^${name}\\b${conditions.join('')}`, 'm');
    });
  expect([selectors.length, configs[0].targets.length]).toEqual([4, 2]);
  for (const target of configs[0].targets) {
    const served = await (await fetch(`http://${target}/metrics`)).text();
    for (const selector of selectors) expect(served).toMatch(selector);
  }
}
