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

/** A row may have been read just before a change that has since been committed. */
const JUST_NOW_MS = 60_000;

/**
 * Makes a change, and in the same transaction seals what it does to these facts in the rows that
 * `where` picks. It refuses if one was altered before, which a fresh seal would hide.
 */
export function sealing<T>(
  outer: Sql,
  facts: readonly SealedColumns[],
  where: Where,
  change: (sql: Sql) => Promise<T>,
): Promise<T> {
  return outer.transaction(async (sql) => {
    const before: Map<string, string>[] = [];
    for (const fact of facts) {
      const stated = await readStated(sql, fact, where, 'FOR UPDATE');
      await requireStated(sql, fact, stated);
      before.push(new Map(stated.map(({ subject, hash }) => [subject, hash])));
    }
    const result = await change(sql);
    for (const [index, fact] of facts.entries()) {
      const was = before[index] ?? new Map<string, string>();
      const after = await readStated(sql, fact, where);
      const remaining = new Set(after.map(({ subject }) => subject));
      const removed = [...was.keys()]
        .filter((subject) => !remaining.has(subject))
        .map((subject) => ({ subject, hash: null }));
      await addSeals(
        sql,
        sealRequestsFor(fact, [
          ...after.filter(({ subject, hash }) => was.get(subject) !== hash),
          ...removed,
        ]),
      );
    }
    return result;
  });
}

/** For rows that this very transaction has inserted, or whose every sealed field `where` names. */
export async function sealInserted(sql: Sql, fact: SealedColumns, where: Where): Promise<void> {
  await addSeals(sql, sealRequestsFor(fact, await readStated(sql, fact, where)));
}

function sealRequestsFor(
  { name }: SealedColumns,
  stated: readonly Omit<SealRequest, 'fact'>[],
): SealRequest[] {
  return stated.map(({ subject, hash }) => ({ fact: name, subject, hash }));
}

/** Returns the rows if they match their seals. Without the data key there is no telling, so they pass. */
export async function unaltered<Rows extends readonly object[]>(
  sql: Sql,
  facts: readonly SealedColumns[],
  rows: Rows,
): Promise<Rows> {
  if (sql.keyring.keys)
    for (const fact of facts) await requireStated(sql, fact, statedIn(fact, rows));
  return rows;
}

/** For each row, how it is sealed: undefined if it was altered, and null without the data key. */
export async function proofsOf(
  sql: Sql,
  fact: SealedColumns,
  stated: readonly Stated[],
): Promise<(Proof | undefined | null)[]> {
  const { keys } = sql.keyring;
  if (!keys) return stated.map(() => null);
  const seals = await sealsOf(
    sql,
    fact.name,
    stated.map(({ subject }) => subject),
  );
  return stated.map((each) =>
    proofOf(keys, fact, each, seals.get(each.subject) ?? [], Date.now() - JUST_NOW_MS),
  );
}

/** `seals` are its subject's, oldest first. One that was superseded after `since` still counts. */
export function proofOf(
  keys: IntegrityKeys,
  fact: SealedColumns,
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
  return isRequested && fact.mayComeUnsigned?.(row) && (fact.isRevisable || genuine.length === 0)
    ? 'unproven'
    : undefined;
}

async function requireStated(
  sql: Sql,
  fact: SealedColumns,
  stated: readonly Stated[],
): Promise<void> {
  const altered = stated[(await proofsOf(sql, fact, stated)).indexOf(undefined)];
  if (altered) throw alteredProblem(fact.describe(altered.subject));
}
