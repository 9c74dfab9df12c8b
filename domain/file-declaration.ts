import { Problem } from './problem.ts';
import type { Wording } from './wording.ts';

/** What a job tells the reader about a CSV file or workbook that it takes. */
export interface FileDeclaration {
  /** What its rows are, in the plural, for messages: "employees". */
  readonly holds: string;
  /** By field name, which is also a heading, the name for `--map`, and the key in each row. */
  readonly columns: Readonly<Record<string, ColumnDeclaration>>;
  readonly mayBeEmpty?: boolean;
  /** A column or a row that would be passed over refuses the file. */
  readonly isStrict?: boolean;
  readonly nearMisses?: readonly NearMiss[];
  readonly watched?: readonly WatchedColumn[];
}

export interface Headed {
  /**
   * Patterns for the whole heading, in lower case, with only letters and digits, and with "number"
   * for #. A column that fits an earlier pattern is taken over one that fits a later.
   */
  readonly headings?: readonly string[];
  /** The payroll system's data element number, in four digits. */
  readonly element?: string;
}

export interface ColumnDeclaration extends Headed {
  readonly kind: ColumnKind;
  /** The file must have the column. Its cells may still be empty. */
  readonly required?: boolean;
  /** The column is optional, but the user is told when it is absent. */
  readonly expected?: boolean;
  /**
   * Its values, such as bank accounts, must never be shown, and may look like SSNs. In any other
   * name or text column, such a value is a fault. The `ssn` kind is always secret.
   */
  readonly secret?: boolean;
  /** For a number: one that cannot be read comes as `UNREADABLE`, rather than refusing the file. */
  readonly mayBeUnreadable?: boolean;
  /** Gives a name or a text that is not empty its usual form. */
  readonly tidy?: (text: string) => string;
  /** It is taken only together with the group's other columns: see `ColumnGroup`. */
  readonly group?: ColumnGroup;
  /**
   * For a date that ends something: the field that says when it began. Systems write 12/31/99 for
   * "no end", so that is read as empty, unless the row began early enough for it to be meant.
   */
  readonly endOf?: string;
}

/**
 * Columns that make one whole, of which an export may have several: a home address and a mailing
 * address. The reader takes all of them from the same one.
 */
export interface ColumnGroup {
  /** For messages: "address". */
  readonly name: string;
  /** The field that every one of them has, such as the street. */
  readonly lead: string;
  /** The one that has most of these fields is taken. */
  readonly essential: readonly string[];
  /** The words that tell them apart in a heading, the preferred one first. */
  readonly kinds: readonly string[];
  /** The same for those that are never wanted, such as an office's address. */
  readonly unwantedKinds: readonly string[];
}

/**
 * A column that the job does not use, though it can change what a row means. An unusual value in it
 * raises an alert: "Column X shows {shows} in 2 rows, starting with row 5. {consequence}"
 */
export interface WatchedColumn extends Headed {
  /** Empty cells are never asked about. `first` is the column's first value. */
  readonly isUnusual: (text: string, first: string) => boolean;
  readonly shows: string;
  readonly consequence: string;
  /** It is not watched in a file that has this field, which says the same more exactly. */
  readonly unless?: string;
}

export type ColumnKind =
  /** Without what a spreadsheet adds to a number. */
  | 'id'
  /** Nine digits where it has them. A required column of masked ones refuses the file. */
  | 'ssn'
  /** An employer's number, as nine digits. It decides whose rows are taken, and is never shown. */
  | 'ein'
  /** As YYYY-MM-DD. A two-digit year may be up to next year. A placeholder is empty. */
  | 'date'
  /** A birth date, which is never in the future. A placeholder is kept, for the review to warn of. */
  | 'past-date'
  /** The start or end of a term: a `date` that may lie decades ahead. */
  | 'term-date'
  /** Dollars, as a decimal string. */
  | 'money'
  /** 14 and 14% are both 14. */
  | 'percent'
  /** 0.5 and 50% are both 0.5, and so is 50 under a heading that says percent. */
  | 'fraction'
  /** Text in which Null and Total are names like any other. */
  | 'name'
  /** Text that may have nine digits. */
  | 'zip'
  | 'text';

export const UNREADABLE = '?';

export function isNumeric({ kind }: ColumnDeclaration): boolean {
  return kind === 'money' || kind === 'percent' || kind === 'fraction';
}

export function isDate({ kind }: ColumnDeclaration): boolean {
  return kind === 'date' || kind === 'past-date' || kind === 'term-date';
}

/** A column that is recognized only in order to explain why it cannot stand in for missing ones. */
export interface NearMiss extends Headed {
  readonly insteadOf: readonly string[];
  /** Follows "FILE has". */
  readonly problem: string;
  readonly next: Wording;
}

export type FieldOf<D extends FileDeclaration> = keyof D['columns'] & string;

type RequiredFieldOf<D extends FileDeclaration> = {
  [F in FieldOf<D>]: D['columns'][F] extends { readonly required: true } ? F : never;
}[FieldOf<D>];

/** One row. A column that the file lacks is absent, which is not blank. */
export type ValuesOf<D extends FileDeclaration> = Readonly<
  Record<RequiredFieldOf<D>, string> & Partial<Record<FieldOf<D>, string>>
>;

export function fieldsWhere(
  { columns }: FileDeclaration,
  test: (column: ColumnDeclaration) => boolean | undefined,
): string[] {
  return Object.entries(columns).flatMap(([field, column]) => (test(column) ? [field] : []));
}

/** The file can be read, once someone says which column holds each of these fields. */
export class ColumnQuestion extends Problem {
  readonly fields: readonly string[];
  /** Of every column, in order. */
  readonly labels: readonly string[];

  constructor(
    message: string,
    next: Wording,
    { fields, labels }: Pick<ColumnQuestion, 'fields' | 'labels'>,
  ) {
    super(message, { next });
    this.fields = fields;
    this.labels = labels;
  }
}
