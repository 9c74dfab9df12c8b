import type { ColumnIndexes } from './column-choice.ts';
import { Problem } from './problem.ts';
import type { Wording } from './wording.ts';

/** What a job tells the reader about a CSV file or workbook that it takes. */
export interface FileDeclaration {
  /** What its rows are, in the plural, for messages: "employees". */
  readonly holds: string;
  /**
   * The columns by field name. The field name is also accepted as a heading, is used with `--map`,
   * and is the key in each row.
   */
  readonly columns: Readonly<Record<string, ColumnDeclaration>>;
  readonly mayBeEmpty?: boolean;
  /** If true, the reader refuses the file rather than skip a column or a row. */
  readonly isStrict?: boolean;
  readonly nearMisses?: readonly NearMiss[];
  readonly watched?: readonly WatchedColumn[];
}

export interface Headed {
  /**
   * Regular expressions that must match the whole heading. The heading is first reduced to
   * lowercase letters and digits, with "number" for #. If several columns match, the one that
   * matches the earliest pattern wins.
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
  /**
   * For a numeric column: an unreadable value becomes `UNREADABLE`, and the file is not refused.
   */
  readonly mayBeUnreadable?: boolean;
  /**
   * The column is only a convenience, so it never stops a file. A faulty cell counts as empty, and
   * of columns that fit equally well, the first is taken.
   */
  readonly isIncidental?: boolean;
  /** Normalizes each nonempty value of a name or text column. */
  readonly tidy?: (text: string) => string;
  /** It is taken only together with the group's other columns: see `ColumnGroup`. */
  readonly group?: ColumnGroup;
  /**
   * For an end date: the field that holds the matching start date. Some systems write 12/31/99 for
   * "no end", so the reader treats it as empty, unless the start is early enough for it to be a
   * real date.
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
  /** The field that every such set of columns has, such as the street. */
  readonly lead: string;
  /** The reader takes the set that has the most of these fields. */
  readonly essential: readonly string[];
  /**
   * The words in a heading that tell the sets apart, such as "home". The preferred one is first.
   */
  readonly kinds: readonly string[];
  /** The words that mark a set that is never wanted, such as a work address. */
  readonly unwantedKinds: readonly string[];
}

/**
 * A column that the job does not use, though it can change what a row means. An unusual value in it
 * raises an alert: "Column X shows {shows} in 2 rows, starting with row 5. {consequence}"
 */
export interface WatchedColumn extends Headed {
  /** Called only for cells that are not empty. `first` is the column's first value. */
  readonly isUnusual: (text: string, first: string) => boolean;
  readonly shows: string;
  readonly consequence: string;
  /**
   * A field that gives the same information more exactly. If the file has it, this column is not
   * watched.
   */
  readonly unless?: string;
}

export type ColumnKind =
  /** An identifier. The reader removes any formatting that a spreadsheet added to a number. */
  | 'id'
  /**
   * Read as nine digits where possible. If the column is required and its SSNs are masked, the file
   * is refused.
   */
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
  /** Like `text`, except that "Null" and "Total" are read as ordinary names. */
  | 'name'
  /** Like `text`, except that nine digits are not mistaken for an SSN. */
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

/**
 * One row's values. If the file lacks a column, its key is absent, which differs from a blank
 * value.
 */
export type ValuesOf<D extends FileDeclaration> = Readonly<
  Record<RequiredFieldOf<D>, string> & Partial<Record<FieldOf<D>, string>>
>;

export function fieldsWhere(
  { columns }: FileDeclaration,
  test: (column: ColumnDeclaration) => boolean | undefined,
): string[] {
  return Object.entries(columns).flatMap(([field, column]) => (test(column) ? [field] : []));
}

/** What a person needs to know to choose a file's columns. It holds no cell but the headings. */
export interface ColumnOffer {
  readonly path: string;
  readonly declaration: FileDeclaration;
  readonly layout: string;
  /** The labels of all of the file's columns, in order. */
  readonly labels: readonly string[];
  /** What the headings alone suggest. A field that several columns fit is absent. */
  readonly recognized: ColumnIndexes;
  /** The same, after any earlier choice. */
  readonly taken: ColumnIndexes;
  /** For each field that is in doubt, the indexes of the columns that fit it equally well. */
  readonly rivals: Readonly<Record<string, readonly number[]>>;
}

/** The file can be read, once someone says which column holds each of these fields. */
export class ColumnQuestion extends Problem {
  readonly fields: readonly string[];
  readonly offer: ColumnOffer;
  /** What is wrong in the columns that are not in doubt, a line for each fault. */
  readonly rowFaults: readonly string[];

  constructor(
    message: string,
    next: Wording,
    { fields, offer }: Pick<ColumnQuestion, 'fields' | 'offer'>,
    rowFaults: readonly string[] = [],
  ) {
    const more = rowFaults.length > 0 ? ['Some rows have errors too:', ...rowFaults] : [];
    super([message, ...more].join('\n'), { next });
    this.fields = fields;
    this.offer = offer;
    this.rowFaults = rowFaults;
  }
}
