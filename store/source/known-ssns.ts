import type { EmployeeRow } from '../../domain/employees/employee.ts';
import { shownId } from '../../domain/employees/id.ts';
import type { KnownSsn } from '../../domain/employees/import-outcome.ts';
import { readSsn } from '../../domain/employees/ssn.ts';
import type { Sql } from '../mysql/pool.ts';

const PAGE_SIZE = 20_000;

interface Stored {
  readonly id: string;
  readonly ssn: string;
}

/**
 * Finds the added employees whose SSN is already on record. Many of those mean that the wrong
 * column was taken for the ID, and that the import is about to double the workforce.
 */
export class KnownSsns {
  readonly #sql: Sql;
  /** Sorted numbers, so that a million take only four megabytes. */
  #onRecord: Uint32Array | undefined;
  /** The SSN of each such employee, by their ID. */
  readonly #added = new Map<string, number>();

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  /** Call it before these employees are saved, or they would be found as themselves. */
  async check(added: readonly EmployeeRow[]): Promise<void> {
    if (added.length === 0) return;
    const onRecord = (this.#onRecord ??= await this.#readOnRecord());
    if (onRecord.length === 0) return;
    for (const { employee_id: id, ssn } of added) {
      const number = numberOf(ssn ?? '');
      if (number !== undefined && isAmong(onRecord, number)) this.#added.set(id, number);
    }
  }

  /** Leaves out an SSN that the same import took away from the employee who had it. */
  async *found(): AsyncGenerator<KnownSsn[]> {
    if (this.#added.size === 0) return;
    const holders = new Map<number | undefined, string | null>();
    for (const number of this.#added.values()) holders.set(number, null);
    for await (const page of this.#pages()) {
      for (const stored of page) {
        const number = numberOf(stored.ssn);
        if (holders.get(number) === null && !this.#added.has(stored.id))
          holders.set(number, shownId(stored));
      }
    }
    let page: KnownSsn[] = [];
    for (const [employeeId, number] of this.#added) {
      const knownAs = holders.get(number);
      if (knownAs && page.push({ employeeId, knownAs }) === PAGE_SIZE) {
        yield page;
        page = [];
      }
    }
    yield page;
  }

  async #readOnRecord(): Promise<Uint32Array> {
    const numbers: number[] = [];
    for await (const page of this.#pages())
      numbers.push(...page.flatMap(({ ssn }) => numberOf(ssn) ?? []));
    return Uint32Array.from(numbers).sort();
  }

  async *#pages(): AsyncGenerator<Stored[]> {
    let after: string | undefined = '';
    while (after !== undefined) {
      const page: Stored[] = await this.#sql.rows(
        'SELECT employee_id AS id, ssn FROM employees WHERE employee_id > ? AND ssn IS NOT NULL ORDER BY employee_id LIMIT ?',
        [after, PAGE_SIZE],
      );
      yield page;
      after = page[PAGE_SIZE - 1]?.id;
    }
  }
}

function numberOf(ssn: string): number | undefined {
  const reading = readSsn(ssn);
  return reading.usable ? Number(reading.digits) : undefined;
}

function isAmong(sorted: Uint32Array, wanted: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) < wanted) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === wanted;
}
