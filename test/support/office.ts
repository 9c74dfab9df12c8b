import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '#built/client/main.js';
import { runWorker } from '#built/worker/run-worker.js';
import { simpleParser } from 'mailparser';
import { createConnection, createPool } from 'mysql2/promise';
import { catchMail } from '../../sandbox/mail-catcher.ts';
import { freePort } from '../../sandbox/ports.ts';
import * as sandbox from '../../sandbox/sandbox.ts';
import { MARKER } from '../../store/files/work-folder.ts';
import { createDataKey } from '../../store/home/data-key.ts';
import { editSettings } from '../../store/home/edit-settings.ts';
import { createWorkFolders } from '../../store/home/new-home.ts';
import { loadSettings } from '../../store/home/settings-file.ts';
import { openLedger } from '../../store/ledger/open-ledger.ts';
import { connectTemporal } from '../../store/temporal/connect.ts';
import { CLI, launch, succeeding } from './cli.ts';
import { inProcess } from './in-process.ts';
import { quietRuntime, stoppingWorkers } from './runtime.ts';
import { until } from './until.ts';

const FAULTY_WORKER = new URL('faulty-worker.js', import.meta.url).pathname;

const IMPATIENT = {
  'steps.attempts': 3,
  'steps.firstRetryAfter': '100ms',
  'steps.heartbeatTimeout': '10s',
};

/**
 * One employer: a home, a database, a task queue, an SMTP server and workers of its own. Its
 * commands and its first worker run in this process, unless `ownProcesses` is set. With
 * `olderBuild`, the `dist` folder of a release, that release sets the office up and runs it.
 */
export class Office {
  readonly name = `t${randomBytes(5).toString('hex')}`;
  readonly workers: any[] = [];
  /** All that commands have printed. */
  readonly printed: string[] = [];
  /** SMTP status by address, for the mail server to answer with. */
  readonly refusals = new Map<string, number>();
  ownProcesses = false;
  /** The script that runs as `ssnv` in a process of its own. */
  command = CLI;
  workerHere: any;
  home = '';
  smtpPort = 0;
  smtp: any;
  pool: any;
  temporal: any;

  static async open(
    servers,
    parent,
    {
      settings = {},
      employees = [],
      worker = true,
      ownProcesses = false,
      olderBuild = '',
      desk = false,
      beforeLedger = async (_office) => {},
    } = {},
  ) {
    const office = new Office();
    office.ownProcesses = ownProcesses || olderBuild !== '';
    if (olderBuild) office.command = join(olderBuild, 'client/ssnv.js');
    office.home = join(parent, office.name);
    mkdirSync(office.path('mailbox'), { recursive: true });
    const admin = await createConnection({
      uri: servers.databaseUrl,
      allowPublicKeyRetrieval: true,
    });
    await admin.query(`CREATE DATABASE ${office.name}`);
    await admin.end();

    const databaseUrl = servers.databaseUrl.replace(/ssnv$/, office.name);
    office.pool = createPool({
      uri: databaseUrl,
      allowPublicKeyRetrieval: true,
      multipleStatements: true,
      dateStrings: true,
    });
    office.smtpPort = await freePort();
    await office.startMail();
    const { furnishHome } = olderBuild
      ? await import(join(olderBuild, 'sandbox/sandbox.js'))
      : sandbox;
    await furnishHome(office.home, {
      ...servers,
      databaseUrl,
      deskUrl: desk ? `http://localhost:${await freePort()}` : undefined,
      smtpUrl: `smtp://127.0.0.1:${office.smtpPort}`,
    });
    await office.set({
      timeZone: 'UTC',
      'temporal.taskQueue': office.name,
      ...IMPATIENT,
      ...settings,
    });
    if (olderBuild) {
      await office.json('init');
    } else {
      await createDataKey(office.settings.dataKey);
      await createWorkFolders(office.home, office.settings);
      await beforeLedger(office);
      await (await openLedger(office.home, office.settings)).close();
    }
    office.temporal = await connectTemporal(office.settings);
    if (employees.length > 0) await office.hire(employees);
    if (worker) await (office.ownProcesses ? office.startWorker() : office.startWorkerHere());
    return office;
  }

  get settings() {
    return loadSettings(this.home, {});
  }

  path(...names) {
    return join(this.home, ...names);
  }

  set(values) {
    return editSettings(this.home, (document) => {
      for (const [path, value] of Object.entries(values)) document.setIn(path.split('.'), value);
    });
  }

  save(name, content) {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  async cli(args, options: any = {}) {
    const words = typeof args === 'string' ? args.split(' ') : args;
    const result =
      this.ownProcesses || options.env
        ? await launch([this.command, ...words], {
            ...options,
            env: { SSNV_HOME: this.home, ...options.env },
          }).finished
        : await inProcess(main, words, { ...options, home: this.home });
    this.printed.push(result.output);
    return result;
  }

  async text(args, options = {}) {
    return (await succeeding(this.cli(args, options))).stdout;
  }

  async json(args, options = {}) {
    return JSON.parse(
      await this.text([...(typeof args === 'string' ? args.split(' ') : args), '--json'], options),
    );
  }

  /** Starts a run (`full`, or a period) and returns it once it needs a person or has ended. */
  start(which = 'full') {
    return this.json(
      which === 'full' ? 'start full --wait' : `start monthly --period ${which} --wait`,
    );
  }

  approve(id) {
    return this.json(`approve ${id} --yes --wait`);
  }

  async complete(which = 'full') {
    const run = await this.start(which);
    return run.state === 'completed' ? run : this.approve(run.id);
  }

  async sql(statement, values: unknown[] = []) {
    return (await this.pool.query(statement, values))[0];
  }

  async hire(rows) {
    const columns = Object.keys(rows[0]);
    await this.sql('REPLACE INTO employees (??) VALUES ?', [
      columns,
      rows.map((row) => columns.map((column) => row[column])),
    ]);
  }

  change(id, values) {
    return this.sql('UPDATE employees SET ? WHERE employee_id = ?', [values, id]);
  }

  async run(id) {
    return (await this.sql('SELECT * FROM runs WHERE id = ?', [id]))[0];
  }

  reaches(id, state) {
    return until(`${id} to be ${state}`, async () => (await this.run(id))?.state === state);
  }

  async events(id) {
    return (await this.sql('SELECT event FROM audit WHERE run_id = ? ORDER BY id', [id])).map(
      ({ event }) => event,
    );
  }

  workflow(workflowId) {
    return this.temporal.client.workflow.getHandle(workflowId);
  }

  list(...folder) {
    return readdirSync(this.path(...folder))
      .filter((name) => name !== MARKER)
      .toSorted();
  }

  /** The run's files, joined. */
  content(run) {
    return run.files.map(({ path }) => readFileSync(path, 'latin1')).join('');
  }

  async mail(subject = /./) {
    const names = this.list('mailbox').filter((name) => name.endsWith('.eml'));
    const messages = await Promise.all(
      names.map((name) => simpleParser(readFileSync(this.path('mailbox', name)))),
    );
    return messages.filter((message) => subject.test(message.subject!));
  }

  email(subject) {
    return until(`an email about ${subject}`, async () => (await this.mail(subject)).at(-1));
  }

  async startMail(options = {}) {
    this.smtp = await catchMail(this.smtpPort, this.path('mailbox'), {
      onRcptTo: ({ address }, _session, done) => {
        const responseCode = this.refusals.get(address);
        done(
          responseCode ? Object.assign(new Error('No such mailbox'), { responseCode }) : undefined,
        );
      },
      ...options,
    });
  }

  stopMail() {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  async startWorkerHere() {
    const stop = new AbortController();
    const finished = runWorker(this.home, { logger: quietRuntime().logger, stop: stop.signal });
    this.workerHere = { stop, finished };
    await Promise.race([
      finished,
      until(
        'the worker',
        async () => (await this.sql("SELECT 1 FROM workers WHERE seen_at > '2001-01-01'")).length,
      ),
    ]);
  }

  /** A process of its own. With `faults`, the real worker runs under faulty-worker.js. */
  async startWorker(faults?: object[], nodeOptions: string[] = []) {
    const script = faults ? [FAULTY_WORKER, JSON.stringify(faults)] : [this.command, 'worker'];
    const worker = launch([...nodeOptions, ...script], { env: { SSNV_HOME: this.home } });
    this.workers.push(worker);
    await until('the worker', async () => {
      const rows = await this.sql('SELECT 1 FROM workers WHERE identity LIKE ?', [
        `${worker.child.pid}@%`,
      ]);
      return rows.length > 0 || worker.child.exitCode !== null || worker.child.signalCode !== null;
    });
    if (worker.child.exitCode !== null)
      throw new Error(`The worker did not start:\n${worker.seen.stderr}`);
    return worker;
  }

  async stopWorkers(signal = 'SIGKILL') {
    for (const { child } of this.workers) child.kill(signal);
    this.workerHere?.stop.abort();
    await this.workerHere?.finished;
    return Promise.all(this.workers.map(({ finished }) => finished));
  }

  async close() {
    // Nothing depends on how the worker in this process ends, so the next test need not wait for it.
    this.workerHere?.stop.abort();
    stoppingWorkers.push(this.workerHere?.finished.catch(() => undefined));
    this.workerHere = undefined;
    await this.stopWorkers();
    await Promise.allSettled([this.stopMail(), this.pool.end(), this.temporal?.close()]);
  }
}
