import { deepStrictEqual, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { modelFile } from '../support/model.ts';
import { people, person } from '../support/people.ts';
import { until } from '../support/until.ts';

export function seededRandom(seed) {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** A payroll that keeps changing, and a model of what each run must therefore send. */
export class Simulation {
  readonly payroll = people(2500);
  readonly lastSent = new Map();
  readonly expectedFiles = new Map();
  readonly office;
  readonly random;

  constructor(office, random) {
    this.office = office;
    this.random = random;
  }

  /** Takes one run to its end as staff would, trying again whenever a fault gets in the way. */
  async playRun(number) {
    const { office, random } = this;
    await this.#changePayroll(number);
    const isFull = random(8) === 0;
    const period = `${2001 + Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, '0')}`;
    const verdict = random(8) === 0 ? 'reject' : 'approve';
    const selected = this.payroll.filter(
      (row) =>
        row.ssn !== '000000000' &&
        (isFull || this.lastSent.get(row.employee_id) !== identityOf(row)),
    );

    const run = await until(
      `run ${number}`,
      async () => {
        const [latest] = await office.sql(
          "SELECT * FROM runs WHERE state <> 'cancelled' ORDER BY started_at LIMIT ?, 1",
          [number],
        );
        if (latest?.ended_at) return latest;
        if (!latest) await office.cli(isFull ? 'start full' : `start monthly --period ${period}`);
        else if (latest.state === 'needs-attention') await office.cli(`retry ${latest.id}`);
        else if (latest.state === 'awaiting-approval' && !latest.verdict) {
          await office.cli(
            `${verdict} ${latest.id} --yes${verdict === 'reject' ? ' --reason soak' : ''}`,
          );
        }
        return undefined;
      },
      600_000,
    );

    strictEqual(
      run.state,
      verdict === 'reject' && selected.length > 0 ? 'rejected' : 'completed',
      run.id,
    );
    if (run.state === 'completed' && selected.length > 0) {
      this.expectedFiles.set(run.id, modelFile(selected));
      for (const row of selected) this.lastSent.set(row.employee_id, identityOf(row));
      strictEqual(
        readFileSync(office.path('outbox', `${run.id}.txt`), 'latin1'),
        this.expectedFiles.get(run.id),
        run.id,
      );
    }
    return `${run.id} ${run.state}, ${selected.length} selected`;
  }

  /** Call when the faults have stopped. */
  async checkRecord() {
    const { office } = this;
    const ids = [...this.expectedFiles.keys()].toSorted();
    deepStrictEqual(office.list('outbox'), ids.map((id) => `${id}.txt`).toSorted());
    deepStrictEqual(office.list('archive'), ids);
    for (const id of ids) {
      deepStrictEqual(office.list('archive', id), ['manifest.json', `${id}.txt.age`].toSorted());
      strictEqual(
        (await office.events(id)).filter((event) => event === 'history-moved').length,
        1,
        id,
      );
    }
    strictEqual((await office.json('archive verify')).files.length, ids.length);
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

function identityOf(row) {
  return [row.ssn, row.first_name, row.middle_name, row.last_name].join('|').toUpperCase();
}
