import { deepStrictEqual, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { efw2, w2Of } from '../support/efw2.ts';
import { people, person } from '../support/people.ts';
import { until } from '../support/until.ts';
import { form1042s, full, monthly, type Play, raise, tables, zeroSsn } from './models.ts';

const PATIENCE_MS = 600_000;

/** Ten runs in a row take these turns. */
const JOBS = [monthly, tables, raise, form1042s, monthly, zeroSsn, monthly, full, monthly, monthly];

export function seededRandom(seed) {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** An office whose data keeps changing, and a model of what each run must therefore write. */
export class Simulation {
  readonly payroll = people(2500);
  readonly lastSent = new Map();
  readonly recipients = [];
  formsWritten = 0;
  hoursPerYear = 2080;
  /** The runs that have ended, and the files of those that wrote any. */
  readonly played: string[] = [];
  readonly written: { id: string; folder: Play['folder']; files: ReturnType<Play['files']> }[] = [];
  #startFailed = false;
  readonly office;
  readonly random;

  constructor(office, random) {
    this.office = office;
    this.random = random;
  }

  /** Takes one run to its end as staff would, trying again whenever a fault gets in the way. */
  async playRun(number, decide = (id, verdict) => this.decideByCommand(id, verdict)) {
    const { office, random } = this;
    await this.#changePayroll(number);
    const play: Play = JOBS[number % JOBS.length](this, number);
    const verdict = random(8) === 0 && play.kind !== 'zero-ssn' ? 'reject' : 'approve';

    const run = await until(
      `run ${number}`,
      async () => {
        const [own] = await office.sql(
          "SELECT * FROM runs WHERE state <> 'cancelled' AND id NOT IN (?) ORDER BY started_at",
          [['', ...this.played]],
        );
        if (own?.ended_at) return own;
        if (!own) await this.#start(play.start);
        else if (own.state === 'needs-attention') await office.cli(`retry ${own.id}`);
        else if (own.state === 'awaiting-approval' && !own.verdict) await decide(own.id, verdict);
        return undefined;
      },
      PATIENCE_MS,
    );
    this.played.push(run.id);

    const files = play.files(run.id);
    const hasFiles = Object.keys(files).length > 0;
    deepStrictEqual(
      [run.kind, run.state],
      [play.kind, verdict === 'reject' && hasFiles ? 'rejected' : 'completed'],
      run.id,
    );
    if (run.state === 'completed' && hasFiles) {
      play.completed?.();
      this.written.push({ id: run.id, folder: play.folder, files });
      if (play.folder) compare(files, (name) => office.path(play.folder, name));
    }
    return `${run.id} ${run.state}`;
  }

  async decideByCommand(id, verdict) {
    await this.office.cli(`${verdict} ${id} --yes${verdict === 'reject' ? ' --reason soak' : ''}`);
  }

  /** It opens no run, so its answer is all there is to compare. */
  async playW2Check() {
    const employees = this.payroll
      .filter(({ ssn, last_name }) => ssn !== '000000000' && /^\w+$/.test(last_name))
      .slice(0, 40);
    const overTaxed = 1 + this.random(10);
    const path = this.office.save(
      'W2',
      efw2(employees.map((row, at) => w2Of(row, at < overTaxed ? { tax: 400_000 } : {}))),
    );
    const { findings } = await until(
      'the W-2 check',
      async () => {
        const answer = JSON.parse((await this.office.cli(`w2 check ${path} --json`)).stdout);
        return answer.findings && answer;
      },
      PATIENCE_MS,
    );
    deepStrictEqual(
      findings
        .filter(({ code }) => code === 'oasdi-tax-differs')
        .map(({ employeeId }) => employeeId),
      employees.slice(0, overTaxed).map(({ employee_id }) => employee_id),
    );
  }

  /** Call when the faults have stopped. Returns how many files there are. */
  async checkRecord() {
    const { office, written } = this;
    const namesIn = (wanted) =>
      written.flatMap(({ folder, files }) => (folder === wanted ? Object.keys(files) : []));
    for (const folder of ['outbox', 'dropbox'])
      deepStrictEqual(office.list(folder), namesIn(folder).toSorted());
    deepStrictEqual(office.list('archive'), written.map(({ id }) => id).toSorted());
    for (const { id, files } of written) {
      deepStrictEqual(
        office.list('archive', id).filter((name) => name !== 'salt.age'),
        ['manifest.json', ...Object.keys(files).map((name) => `${name}.age`)].toSorted(),
      );
      await office.json(`archive restore ${id} --out ${office.path('restored')}`);
      compare(files, (name) => office.path('restored', name));
      const once = (await office.events(id)).filter((event) =>
        /^(selected|written|archived|history-moved|applied|completed)$/.test(event),
      );
      deepStrictEqual(once, [...new Set(once)], id);
    }
    const { intact, findings } = await office.json('audit verify');
    deepStrictEqual([intact, findings], [true, []]);
    return (await office.json('archive verify')).files.length;
  }

  /** A start that fails may have reached Temporal all the same, so staff look before they try again. */
  async #start(command) {
    const { office } = this;
    const query = `TaskQueue = '${office.name}' AND ExecutionStatus = 'Running'`;
    if (this.#startFailed) {
      await sleep(2000);
      for await (const { workflowId, type } of office.temporal.client.workflow.list({ query }))
        if (workflowId.includes('by-hand') && type !== 'followUp') return;
    }
    const { status, stderr } = await office.cli(command);
    this.#startFailed = status !== 0;
    if (this.#startFailed) throw new Error(stderr);
  }

  async #changePayroll(number) {
    const { payroll, random } = this;
    const edits = [
      (row) => (row.last_name = `${row.last_name.slice(0, 9)}-Núñez${'s'.repeat(random(3))}`),
      (row) => (row.last_name = row.last_name.toUpperCase()),
      (row) => (row.ssn = person(10_000 + random(80_000)).ssn),
      (row) => (row.ssn = '000000000'),
      (row) => (row.birth_date = `19${50 + random(40)}-02-03`),
      () => payroll.push(person(payroll.length + 1)),
    ];
    for (let left = number === 0 ? 0 : random(12); left > 0; left--)
      edits[random(edits.length)](payroll[random(payroll.length)]);
    await until('the payroll to be saved', () => this.office.hire(payroll).then(() => true));
  }
}

function compare(files, pathOf) {
  for (const [name, model] of Object.entries<any>(files))
    if (typeof model === 'string') strictEqual(readFileSync(pathOf(name), 'utf8'), model, name);
    else model(pathOf(name));
}
