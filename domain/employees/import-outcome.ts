import type { LongList } from '../long-list.ts';
import type { Column } from './employee.ts';

export interface NamedEmployee {
  readonly employeeId: string;
  readonly name: string;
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
  /** Those who had a usable SSN, and have none in the file. */
  readonly ssnsKept: LongList<NamedEmployee>;
  readonly ssnsReplaced: LongList<NamedEmployee>;
  readonly ssnsAlreadyKnown: LongList<KnownSsn>;
}
