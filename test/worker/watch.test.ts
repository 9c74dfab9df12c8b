import { cpSync, existsSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../sandbox/ports.ts';
import { CLI, launch } from '../support/cli.ts';
import { openOffice } from '../support/fixtures.ts';
import { startOwnServers } from '../support/servers.ts';
import { until } from '../support/until.ts';

const SECRET = 'b7c1-secret-token';

async function listening(server, port) {
  await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return server;
}

/** An office that is watched every second, and the outside monitor that gets its heartbeat. */
async function watchedOffice({ settings = {}, ...options }: any = {}) {
  const monitor = { beats: [] as any[], status: 200 };
  const port = await freePort();
  await listening(
    createServer(({ url, headers }, response) => {
      monitor.beats.push({ url, authorization: headers.authorization });
      response.writeHead(monitor.status).end();
    }),
    port,
  );
  const metricsAddress = `127.0.0.1:${await freePort()}`;
  const office = await openOffice({
    desk: true,
    ...options,
    settings: {
      'worker.metricsAddress': metricsAddress,
      'watch.every': '1s',
      'watch.emailProblemsAfter': '2s',
      'watch.heartbeatUrl': `http://ops:p%40ss@127.0.0.1:${port}/ping/${SECRET}`,
      ...settings,
    },
  });
  const readiness = async () => {
    const response = await fetch(`${office.settings.desk.url}/readyz`);
    return { status: response.status, text: await response.text() };
  };
  const metric = async (series) => {
    const lines = (await (await fetch(`http://${metricsAddress}/metrics`)).text()).split('\n');
    const line = lines.find((each) => each.startsWith(`${series} `));
    return line && Number(line.split(' ')[1]);
  };
  return { office, monitor, readiness, metric };
}

type Watched = Awaited<ReturnType<typeof watchedOffice>>;

const SERVERS_DOWN = 'ssnv_open_items{code="server-down",severity="failure"}';

const mailTo = async (office, name) =>
  (await office.mail(/waiting for you|resolved/)).filter(({ to }) => to.text.startsWith(name));

async function expectOutage({ office, monitor, readiness, metric }: Watched, cause) {
  await until('/readyz to fail', async () => (await readiness()).status === 503);
  expect((await readiness()).text).toBe(cause);
  expect(await (await fetch(`${office.settings.desk.url}/healthz`)).text()).toBe('ok');
  await until('the gauge', async () => (await metric(SERVERS_DOWN)) === 1);
  const beats = monitor.beats.length;
  await sleep(3000);
  expect(monitor.beats).toHaveLength(beats);
}

async function expectRecovery({ monitor, readiness, metric }: Watched) {
  const beats = monitor.beats.length;
  await until('a heartbeat', () => monitor.beats.length > beats);
  await until('/readyz', async () => (await readiness()).status === 200);
  await until('the gauge', async () => (await metric(SERVERS_DOWN)) === 0);
  expect(await readiness()).toEqual({ status: 200, text: 'ok' });
}

async function expectToldOnceOfEach(office, title) {
  await until('the good news', async () =>
    (await mailTo(office, 'ops')).some(({ text }) => text.includes(`"${title}."`)),
  );
  const texts = (await mailTo(office, 'ops')).map(({ text }) => text.replace(/\s+/g, ' '));
  expect(texts.filter((text) => text.includes(`"${title}." That is over.`))).toHaveLength(1);
  expect(texts.filter((text) => text.includes(`Failure: ${title}`))).toHaveLength(1);
}

test.each([
  ['mysql', "The ledger's database cannot be used", 'No run can move.'],
  ['temporal', 'Temporal cannot be used', 'No run can start or move.'],
] as const)(
  '%s is killed under two workers, and ops are told once',
  async (server, title, detail) => {
    const own = await startOwnServers();
    onTestFinished(own.discard);
    const watched = await watchedOffice({ servers: own.servers });
    const { office } = watched;
    // The second worker shares the home, and cannot share the first one's port.
    await office.set({ 'worker.metricsAddress': `127.0.0.1:${await freePort()}` });
    await office.startWorker();
    await expectRecovery(watched);

    await own.kill(server);
    await expectOutage(watched, `${title}. ${detail}`);
    await until('the email', async () =>
      (await mailTo(office, 'ops')).some(({ text }) => text.includes(title)),
    );
    await own.start();
    await expectRecovery(watched);
    await expectToldOnceOfEach(office, title);
  },
);

test('the payroll source is down, and only ops are told', async () => {
  const own = await startOwnServers();
  onTestFinished(own.discard);
  const watched = await watchedOffice({ worker: false });
  const { office } = watched;
  const source = await openOffice({ servers: own.servers, worker: false });
  await office.set({ 'source.url': source.settings.database.url });
  await office.startWorkerHere();
  await expectRecovery(watched);

  await own.kill('mysql');
  await expectOutage(watched, "Payroll's database cannot be used. No employees can be selected.");
  await office.email(/FAILURE/);
  await own.start();
  await expectRecovery(watched);
  await expectToldOnceOfEach(office, "Payroll's database cannot be used");
  expect(await mailTo(office, 'clerk')).toEqual([]);
});

test('the mail server is down, and nobody is told afterward of a failure that is over', async () => {
  const watched = await watchedOffice();
  const { office } = watched;
  await expectRecovery(watched);
  await office.stopMail();
  await expectOutage(watched, 'The mail server cannot be used. Nobody gets an email.');
  await office.startMail();
  await expectRecovery(watched);
  expect(await office.mail(/FAILURE|resolved/)).toEqual([]);
});

test('a flood of requests is not a flood of probes', async () => {
  let probes = 0;
  const port = await freePort();
  await listening(
    createTcpServer((socket) => void (probes++, socket.destroy())),
    port,
  );
  const { readiness } = await watchedOffice({
    settings: { 'mail.url': `smtp://127.0.0.1:${port}`, 'watch.every': '1h' },
  });
  for (let round = 0; round < 5; round++) {
    const answers = await Promise.all(Array.from({ length: 20 }, readiness));
    expect(answers.filter(({ status }) => status !== 200)).toEqual([]);
  }
  await until('a probe', () => probes > 0);
  expect(probes).toBeLessThan(10);
});

test('a task is emailed once a day, across a restart and a worker with another home', async () => {
  const { office } = await watchedOffice({ settings: { 'watch.emailTasksAfter': '1s' } });
  office.refusals.set('ops@payroll.example', 451);
  const [email] = await until('the email', async () => {
    const emails = await mailTo(office, 'clerk');
    return emails.length > 0 && emails;
  });
  expect(email.text).toContain('Start the first run');
  expect(email.html).toContain(`href="${office.settings.desk.url}/"`);
  office.refusals.clear();
  await until('the email that was put off', async () => (await mailTo(office, 'ops')).length);

  await office.stopWorkers();
  const otherHome = `${office.home}-other`;
  cpSync(office.home, otherHome, { recursive: true });
  rmSync(`${otherHome}/watch.json`);
  const other = launch([CLI, 'worker'], { env: { SSNV_HOME: otherHome } });
  office.workers.push(other);
  await office.set({ 'worker.metricsAddress': `127.0.0.1:${await freePort()}` });
  await office.startWorker();
  await until('the other worker to look', () => existsSync(`${otherHome}/watch.json`));
  await sleep(3000);
  expect(await mailTo(office, 'clerk')).toHaveLength(1);
  expect(await mailTo(office, 'manager')).toEqual([]);

  await office.set({ 'watch.emailEvery': '1s' });
  await until('the next day', async () => (await mailTo(office, 'clerk')).length > 1);
});

test("the metrics give the payroll data's age and the last completed run", async () => {
  const { office, metric } = await watchedOffice({ employees: [] });
  expect(await metric('ssnv_open_items{code="first-steps",severity="task"}')).toBe(1);
  expect(await metric('ssnv_payroll_age_seconds')).toBeUndefined();

  const csv = 'employee_id,ssn,first_name,last_name\nE1,123-45-6780,Ana,Ruiz\n';
  await office.json(['employees', 'import', office.save('staff.csv', csv)]);
  const { id } = await office.complete();
  const completed = 'ssnv_last_run_completed_timestamp_seconds{kind="full"}';
  const { endedAt } = await office.json(`status ${id}`);
  expect(await until('the run', () => metric(completed))).toBe(
    Math.floor(Date.parse(endedAt) / 1000),
  );
  expect(await metric('ssnv_payroll_age_seconds')).toBeLessThan(120);
  expect(await metric('ssnv_open_items{code="first-steps",severity="task"}')).toBe(0);
});

test('a heartbeat that fails is logged, and its URL is neither logged nor published', async () => {
  const { office, monitor } = await watchedOffice({ ownProcesses: true });
  const [{ seen }] = office.workers;
  monitor.status = 404;
  await until('the refusal', () => seen.stderr.includes('watch.heartbeatUrl failed (HTTP 404)'));
  expect(monitor.beats[0]).toEqual({
    url: `/ping/${SECRET}`,
    authorization: `Basic ${btoa('ops:p@ss')}`,
  });
  await office.set({ 'watch.heartbeatUrl': `http://127.0.0.1:${office.smtpPort}/${SECRET}` });
  await until('the failure', () => /heartbeatUrl failed \((?!HTTP)/.test(seen.stderr));
  const published = JSON.stringify(await office.sql('SELECT settings FROM workers'));

  await office.set({ 'watch.heartbeatUrl': `monitor/${SECRET}` });
  const { stderr } = await office.cli('runs');
  expect(stderr).toContain('watch.heartbeatUrl: must be a URL');
  await until('the warning', () => seen.stderr.includes('Keeping the last valid settings'));
  expect(seen.stderr + published + stderr).not.toContain(SECRET);
});
