import { sha256 } from '../files/sha256.ts';
import type { Sql } from '../mysql/pool.ts';

export type SealedRow = Readonly<Record<string, unknown>>;

/**
 * Columns of a row that are written together, and so are sealed together. Stored seals depend on
 * the name, the fields and their order, so never change those.
 */
export interface SealedColumns {
  readonly name: string;
  readonly table: string;
  /**
   * `key` identifies the row, and its values form the seal's subject. `fields` are what is hashed.
   * Both map a property name, as in the rows that the store returns, to its SQL expression.
   */
  readonly key: Readonly<Record<string, string>>;
  readonly fields: Readonly<Record<string, string>>;
  /** Further fields that `mayComeUnsigned` needs. The seal does not cover them. */
  readonly context?: Readonly<Record<string, string>>;
  /** Names the subject for a message, in words that can begin a sentence. */
  describe(subject: string): string;
  /** An SQL condition that skips the rows to which these sealed columns can never apply. */
  readonly among?: string;
  /** Whether the row has anything to seal yet, such as a verdict. By default, every row has. */
  holds?(row: SealedRow): boolean;
  /**
   * Whether a command on a machine without the data key could have written these values. Test for
   * the exact values that are allowed, because MySQL ignores trailing spaces when it compares text.
   */
  mayComeUnsigned?(row: SealedRow): boolean;
  /**
   * Set if such a command may also overwrite values that are already sealed. Any page or command
   * that shows the new values must then show the sealed ones too.
   */
  readonly isRevisable?: true;
}

/** An SQL condition, and the values of its placeholders. */
export type Where = readonly [condition: string, ...values: unknown[]];

export const EVERY_ROW: Where = ['TRUE'];

export interface Stated {
  readonly subject: string;
  readonly hash: string;
  readonly row: SealedRow;
}

export function hashOfFields(values: readonly unknown[]): string {
  return sha256(JSON.stringify(values));
}

export function statedIn(sealedColumns: SealedColumns, rows: readonly object[]): Stated[] {
  const key = Object.keys(sealedColumns.key);
  const fields = Object.keys(sealedColumns.fields);
  return (rows as SealedRow[])
    .filter((row) => sealedColumns.holds?.(row) ?? true)
    .map((row) => ({
      subject: key.map((field) => row[field]).join('/'),
      hash: hashOfFields(fields.map((field) => row[field])),
      row,
    }));
}

export async function readStated(
  sql: Sql,
  sealedColumns: SealedColumns,
  [condition, ...values]: Where,
  lock: '' | 'FOR UPDATE' = '',
): Promise<Stated[]> {
  const columns = Object.entries({
    ...sealedColumns.key,
    ...sealedColumns.fields,
    ...sealedColumns.context,
  }).map(([field, column]) => `${column} AS \`${field}\``);
  return statedIn(
    sealedColumns,
    await sql.rows(
      `SELECT ${columns.join(', ')} FROM ${sealedColumns.table} WHERE ${sealedColumns.among ?? 'TRUE'} AND (${condition}) ${lock}`,
      values,
    ),
  );
}
