import type { Employee } from '../employees/employee.ts';
import { shownId } from '../employees/id.ts';
import { readSsn } from '../employees/ssn.ts';
import { countIn, type SelectionReason, type Warning } from './reasons.ts';
import { holdOf, type HeldRecord, type RecordRules, type ReviewRecord } from './records.ts';
import { SsnRegister, type SharedSsn, type SsnHolder } from './shared-ssns.ts';
import { emptyTotals, type Totals } from './totals.ts';
import {
  writeRecords,
  type ChosenEmployee,
  type EditTotals,
  type WrittenRecord,
} from './written-records.ts';

export interface ChosenPage {
  readonly chosen: readonly ChosenEmployee[];
  readonly held: readonly HeldRecord[];
}

export interface SelectedPage {
  readonly written: readonly WrittenRecord[];
  readonly held: readonly HeldRecord[];
}

export type SelectionRules = RecordRules & { readonly everyone: boolean };

type ReasonFor = (employee: Employee, index: number) => SelectionReason;

/** Whether the row at `index` of a page in ID order has the same ID as a neighbor. */
export function hasSharedId(page: readonly Employee[], index: number): boolean {
  const id = page[index]?.id;
  return page[index - 1]?.id === id || page[index + 1]?.id === id;
}

/**
 * Turns pages of employees into records and control totals. Pages come in byte order of ID, and
 * rows with one ID are never split between two.
 */
export class Selection {
  readonly totals: Totals = emptyTotals();
  readonly #ssns = new SsnRegister();
  readonly #rules: SelectionRules;

  constructor(rules: SelectionRules) {
    this.#rules = rules;
  }

  /** Chooses from a page, and applies the edits. */
  take(page: readonly Employee[], reasonFor: ReasonFor): SelectedPage {
    const { chosen, held } = this.choose(page, reasonFor);
    const { written, edits } = writeRecords(chosen, this.#rules);
    this.countEdits(edits);
    return { written, held };
  }

  /** For a caller that applies the edits elsewhere, and then passes their totals to `countEdits`. */
  choose(page: readonly Employee[], reasonFor: ReasonFor): ChosenPage {
    const chosen: ChosenEmployee[] = [];
    const held: HeldRecord[] = [];
    const holders: SsnHolder[] = [];

    page.forEach((employee, index) => {
      const ssn = readSsn(employee.ssn);
      const idIsShared = hasSharedId(page, index);
      const reason = reasonFor(employee, index);
      const selected = this.#rules.everyone || reason !== 'unchanged' || idIsShared;
      const hold = selected ? holdOf(employee, ssn, idIsShared) : undefined;
      if (hold) held.push(hold);
      if (!ssn.usable) return;

      const isWritten = selected && !hold;
      holders.push({
        id: hold ? shownId(employee) : employee.id,
        ssn: ssn.digits,
        written: isWritten,
      });
      if (isWritten) chosen.push({ employee, ssn, reason });
    });

    this.#ssns.add(holders);
    this.#count(page.length, { chosen, held });
    return { chosen, held };
  }

  countEdits({ edited, warnings }: EditTotals): void {
    this.totals.counts.edited += edited;
    for (const [warning, count] of Object.entries(warnings))
      countIn(this.totals.warnings, warning as Warning, count);
  }

  /** Call once, after the last page: only then is every holder of an SSN known. */
  *sharedSsns(): Generator<SharedSsn[]> {
    for (const pairs of this.#ssns.shared()) {
      countIn(this.totals.warnings, 'ssn-shared', pairs.length);
      yield pairs;
    }
  }

  #count(read: number, { chosen, held }: ChosenPage): void {
    const { counts, reasons, holds } = this.totals;
    counts.read += read;
    counts.selected += chosen.length + held.length;
    counts.written += chosen.length;
    counts.held += held.length;
    for (const { reason } of held) countIn(holds, reason);
    for (const { reason } of chosen) countIn(reasons, reason);
  }
}

export function withSharedSsn(
  record: ReviewRecord,
  shared: ReadonlyMap<string, string>,
): ReviewRecord {
  const sharesSsnWith = shared.get(record.employeeId);
  if (sharesSsnWith === undefined) return record;
  return { ...record, warnings: ['ssn-shared', ...record.warnings], sharesSsnWith };
}
