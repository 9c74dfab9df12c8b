import type { LongList } from '../long-list.ts';
import { fullName, shownNames } from '../verification/records.ts';
import type { Differences } from './differences.ts';
import { toEmployee, type Column, type EmployeeRow } from './employee.ts';
import { shownId } from './id.ts';

export interface NamedEmployee {
  readonly employeeId: string;
  readonly name: string;
}

export function namedEmployee(row: EmployeeRow): NamedEmployee {
  const employee = toEmployee(row);
  return { employeeId: shownId(employee), name: fullName(shownNames(employee)) };
}

export interface ChangedEmployee extends NamedEmployee {
  readonly fields: readonly Column[];
}

/** An added employee whose SSN was already on record, under the ID `knownAs`. */
export interface KnownSsn {
  readonly employeeId: string;
  readonly knownAs: string;
}

export interface ImportOutcome {
  /** The import's ID, or null for a dry run. */
  readonly import: string | null;
  /** False if it changed nobody, or if there was no key to encrypt the former values to. */
  readonly undoable: boolean;
  readonly counts: {
    added: number;
    changed: number;
    unchanged: number;
    /** Rows matched to a known employee although one of the two IDs had lost its leading zeros. */
    idsRestored: number;
    /** Rows that agree with an earlier one in every field sent. */
    repeatedRows: number;
  };
  readonly changes: LongList<ChangedEmployee>;
  readonly differences: Differences;
  /** Those who had a usable SSN, and have none in the file. */
  readonly ssnsKept: LongList<NamedEmployee>;
  readonly ssnsReplaced: LongList<NamedEmployee>;
  readonly ssnsAlreadyKnown: LongList<KnownSsn>;
}
