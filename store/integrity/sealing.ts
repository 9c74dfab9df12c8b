// How the store's modules seal what they write, and check what they read.
import { alteredProblem, type Proof } from '../../domain/integrity.ts';
import type { Sql } from '../mysql/pool.ts';
import {
  readStated,
  statedIn,
  type SealedColumns,
  type Stated,
  type Where,
} from './sealed-columns.ts';
import type { IntegrityKeys } from './keys.ts';
import { addSeals, isGenuine, sealsOf, type SealRequest, type Seal } from './seals.ts';

/**
 * How long a superseded seal still counts. A caller may have read a row just before someone else
 * changed and resealed it, and that is no alteration.
 */
const JUST_NOW_MS = 60_000;

/**
 * Runs `change` in a transaction, and seals each of these sets of columns that it changed in the
 * rows that `where` selects. It first checks those rows against their seals and throws if one was
 * altered, because a new seal would hide the alteration.
 */
export function sealing<T>(
  outer: Sql,
  columnSets: readonly SealedColumns[],
  where: Where,
  change: (sql: Sql) => Promise<T>,
): Promise<T> {
  return outer.transaction(async (sql) => {
    const before: Map<string, string>[] = [];
    for (const sealedColumns of columnSets) {
      const stated = await readStated(sql, sealedColumns, where, 'FOR UPDATE');
      await requireStated(sql, sealedColumns, stated);
      before.push(new Map(stated.map(({ subject, hash }) => [subject, hash])));
    }
    const result = await change(sql);
    for (const [index, sealedColumns] of columnSets.entries()) {
      const was = before[index] ?? new Map<string, string>();
      const after = await readStated(sql, sealedColumns, where);
      const remaining = new Set(after.map(({ subject }) => subject));
      const removed = [...was.keys()]
        .filter((subject) => !remaining.has(subject))
        .map((subject) => ({ subject, hash: null }));
      await addSeals(
        sql,
        sealRequestsFor(sealedColumns, [
          ...after.filter(({ subject, hash }) => was.get(subject) !== hash),
          ...removed,
        ]),
      );
    }
    return result;
  });
}

/**
 * Seals rows without checking them first. That is safe only if this same transaction inserted them,
 * or if `where` states the value of every sealed field.
 */
export async function sealInserted(
  sql: Sql,
  sealedColumns: SealedColumns,
  where: Where,
): Promise<void> {
  await addSeals(sql, sealRequestsFor(sealedColumns, await readStated(sql, sealedColumns, where)));
}

function sealRequestsFor(
  { name }: SealedColumns,
  stated: readonly Omit<SealRequest, 'fact'>[],
): SealRequest[] {
  return stated.map(({ subject, hash }) => ({ fact: name, subject, hash }));
}

/**
 * Returns the rows if they match their seals, and throws if not. A machine without the data key
 * cannot check, so it returns them unchecked.
 */
export async function unaltered<Rows extends readonly object[]>(
  sql: Sql,
  columnSets: readonly SealedColumns[],
  rows: Rows,
): Promise<Rows> {
  if (sql.keyring.keys)
    for (const sealedColumns of columnSets)
      await requireStated(sql, sealedColumns, statedIn(sealedColumns, rows));
  return rows;
}

/**
 * For each row, the origin of the seal that covers it. That is undefined if the row was altered,
 * and null if this machine has no data key to check with.
 */
export async function proofsOf(
  sql: Sql,
  sealedColumns: SealedColumns,
  stated: readonly Stated[],
): Promise<(Proof | undefined | null)[]> {
  const { keys } = sql.keyring;
  if (!keys) return stated.map(() => null);
  const seals = await sealsOf(
    sql,
    sealedColumns.name,
    stated.map(({ subject }) => subject),
  );
  return stated.map((each) =>
    proofOf(keys, sealedColumns, each, seals.get(each.subject) ?? [], Date.now() - JUST_NOW_MS),
  );
}

/**
 * The origin of the seal that covers these values, or undefined if they were altered. `seals` are
 * those of the same subject, oldest first. A seal that was superseded after `since` still counts.
 */
export function proofOf(
  keys: IntegrityKeys,
  sealedColumns: SealedColumns,
  { hash, row }: Stated,
  seals: readonly Seal[],
  since = Infinity,
): Proof | undefined {
  const genuine = seals.filter((seal) => isGenuine(keys, seal));
  const match = genuine.findLast(
    (seal, index) => seal.hash === hash && (genuine[index + 1]?.at.getTime() ?? Infinity) >= since,
  );
  if (match) return match.origin;
  const isRequested = seals.some(
    (seal) => seal.position === null && seal.hash === hash && !genuine.includes(seal),
  );
  return isRequested &&
    sealedColumns.mayComeUnsigned?.(row) &&
    (sealedColumns.isRevisable || genuine.length === 0)
    ? 'unproven'
    : undefined;
}

async function requireStated(
  sql: Sql,
  sealedColumns: SealedColumns,
  stated: readonly Stated[],
): Promise<void> {
  const altered = stated[(await proofsOf(sql, sealedColumns, stated)).indexOf(undefined)];
  if (altered) throw alteredProblem(sealedColumns.describe(altered.subject));
}
