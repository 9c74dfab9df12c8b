// The employees, the payroll system that knows them, and the exports that it leaves for the feed.
import { rename, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { csvOf, person } from '../../support/people.ts';
import { deck } from './chance.ts';
import { eventually } from './patience.ts';

/** The feed holds a doubtful file only if ten employees are affected, so half must be more than that. */
const FIRST_EMPLOYEES = 30;

const SPOILED = {
  'cut within a row': (rows) => csvOf(rows).slice(0, -25),
  'cut between rows': (rows) => csvOf(rows.slice(0, rows.length / 2)),
  'with the wrong IDs': (rows) =>
    csvOf(rows.map((row) => ({ ...row, employee_id: `X${row.employee_id}` }))),
};

export const EXPORT_FAULTS = [...Object.keys(SPOILED), 'late', 'missing'];

interface Employee {
  /** What payroll has. */
  readonly row: any;
  /** The last name that SSA has for the SSN. */
  nameAtSsa: string;
  /** What they do about a letter. It is absent while nothing is wrong. */
  reply?: 'tells payroll' | 'visits SSA' | 'none';
  correction?: object;
  hasLetter?: boolean;
  /** Whether a period has passed since the letter. */
  hasHadTime?: boolean;
}

export class Payroll {
  readonly employees: Employee[] = [];
  /** In the order in which they were made. `rows` is absent if the file is spoiled. */
  readonly exports: { name: string; madeAt: number; rows?: any[] }[] = [];
  /** Whether the latest hires and marriages have gone out in a file that is not spoiled. */
  hasSoundExport = false;
  readonly #folder;
  readonly #random;
  readonly #nextFlaw;

  constructor(folder, random) {
    this.#folder = folder;
    this.#random = random;
    this.#nextFlaw = deck(random, ['typo', 'no SSN', 'silent typo', 'silent, no SSN', '', '', '']);
    for (let count = 0; count < FIRST_EMPLOYEES; count++) this.#hire(count < 7);
  }

  get rows() {
    return this.employees.map(({ row }) => ({ ...row }));
  }

  employee(id) {
    return this.employees.find(({ row }) => row.employee_id === id)!;
  }

  /** A period's hires and marriages. */
  change() {
    this.hasSoundExport = false;
    for (let left = 1 + this.#random(2); left > 0; left--) this.#hire(true);
    const newlywed = this.employees[this.#random(this.employees.length)];
    if (newlywed.reply) return;
    const name = `${['Núñez', "O'Neil", 'Van Dyke'][this.#random(3)]}-${newlywed.row.last_name}`;
    newlywed.row.last_name = name.slice(0, 30);
    if (this.#random(2) === 0) newlywed.nameAtSsa = newlywed.row.last_name;
    else Object.assign(newlywed, { reply: 'visits SSA', hasLetter: false, hasHadTime: false });
  }

  answerLetters() {
    for (const each of this.employees.filter(({ hasLetter }) => hasLetter)) {
      each.hasHadTime = true;
      if (each.reply === 'tells payroll') Object.assign(each.row, each.correction);
      if (each.reply === 'visits SSA') each.nameAtSsa = each.row.last_name;
    }
  }

  /** A file's time is in whole seconds, and is how a run's review tells the exports apart. */
  async export(flaw?) {
    const { rows } = this;
    const madeAt = await eventually('a second of its own', async () => {
      const second = Math.floor(Date.now() / 1000) * 1000;
      return second !== this.exports.at(-1)?.madeAt && second;
    });
    const name = `staff-${this.exports.length + 1}.csv`;
    const draft = `${this.#folder}.draft`;
    await writeFile(draft, (SPOILED[flaw] ?? csvOf)(rows));
    await utimes(draft, new Date(madeAt), new Date(madeAt));
    this.exports.push({ name, madeAt, rows: SPOILED[flaw] ? undefined : rows });
    this.hasSoundExport ||= !SPOILED[flaw];
    await eventually("the feed's folder", () =>
      rename(draft, join(this.#folder, name)).then(() => true),
    );
  }

  #hire(mayBeFlawed) {
    const right = person(this.employees.length + 1);
    const flaw = mayBeFlawed ? this.#nextFlaw() : '';
    const wrong = flaw.endsWith('typo') ? { last_name: `Z${right.last_name}` } : { ssn: '' };
    this.employees.push({
      row: flaw ? { ...right, ...wrong } : right,
      nameAtSsa: right.last_name,
      ...(flaw && { reply: flaw.startsWith('silent') ? 'none' : 'tells payroll' }),
      correction: right,
    });
  }
}
