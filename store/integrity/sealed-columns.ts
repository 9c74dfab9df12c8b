import { sha256 } from '../files/sha256.ts';
import type { Sql } from '../mysql/pool.ts';

export type SealedRow = Readonly<Record<string, unknown>>;

/**
 * Some columns of a row that are written together, and so sealed together. Its name and its fields,
 * in this order, are part of the schema.
 */
export interface SealedColumns {
  readonly name: string;
  readonly table: string;
  /** Each field's SQL. The fields are named as in the rows that the store gives out. */
  readonly key: Readonly<Record<string, string>>;
  readonly fields: Readonly<Record<string, string>>;
  /** More fields for `mayComeUnsigned` to judge by. They are not part of this fact's seal. */
  readonly context?: Readonly<Record<string, string>>;
  /** Begins a sentence. */
  describe(subject: string): string;
  /** Spares reading rows that cannot hold it. */
  readonly among?: string;
  /** By default it holds for every row. */
  holds?(row: SealedRow): boolean;
  /**
   * Whether a command on a machine without the data key could have written this. Compare with exact
   * values that are allowed: MySQL takes a text with trailing spaces for the same text without them.
   */
  mayComeUnsigned?(row: SealedRow): boolean;
  /** Such a command may also write it a second time. Whatever shows it must then show the sealed value too. */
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

export function statedIn(fact: SealedColumns, rows: readonly object[]): Stated[] {
  const [key, fields] = [Object.keys(fact.key), Object.keys(fact.fields)];
  return (rows as SealedRow[])
    .filter((row) => fact.holds?.(row) ?? true)
    .map((row) => ({
      subject: key.map((field) => row[field]).join('/'),
      hash: hashOfFields(fields.map((field) => row[field])),
      row,
    }));
}

export async function readStated(
  sql: Sql,
  fact: SealedColumns,
  [condition, ...values]: Where,
  lock: '' | 'FOR UPDATE' = '',
): Promise<Stated[]> {
  const columns = Object.entries({ ...fact.key, ...fact.fields, ...fact.context }).map(
    ([field, column]) => `${column} AS \`${field}\``,
  );
  return statedIn(
    fact,
    await sql.rows(
      `SELECT ${columns.join(', ')} FROM ${fact.table} WHERE ${fact.among ?? 'TRUE'} AND (${condition}) ${lock}`,
      values,
    ),
  );
}
