import {
  alteredProblem,
  finding,
  type Fault,
  type Finding,
  type Proof,
} from '../../domain/integrity.ts';
import type { Sql } from '../mysql/pool.ts';
import { EVERY_ROW, readStated, type SealedColumns } from './sealed-columns.ts';
import { proofOf } from './sealing.ts';
import { isGenuine, sealsOf, type SealRequest, type Seal } from './seals.ts';

/** Sealed columns whose values differ from their last seal. `hash` is of their current values. */
export interface Difference extends SealRequest {
  readonly finding: Finding;
  /** The position of their last seal in the chain. */
  readonly position: number;
}

/** Compares all rows with all seals, so it also finds a row that was sealed and then deleted. */
export async function compareWithSeals(
  sql: Sql,
  sealedColumns: SealedColumns,
): Promise<{ differences: Difference[]; proofs: Proof[] }> {
  const keys = sql.keyring.requireKeys();
  const stated = await readStated(sql, sealedColumns, EVERY_ROW);
  const seals = await sealsOf(sql, sealedColumns.name);
  const latest = (subject: string): Seal | undefined =>
    seals.get(subject)?.findLast((seal) => isGenuine(keys, seal));
  const difference = (subject: string, hash: string | null, fault: Fault): Difference => ({
    fact: sealedColumns.name,
    subject,
    hash,
    finding: finding(sealedColumns.table, subject, fault, sealedColumns.describe(subject)),
    position: latest(subject)?.position ?? Number.MAX_SAFE_INTEGER,
  });

  const differences: Difference[] = [];
  const proofs: Proof[] = [];
  for (const each of stated) {
    const proof = proofOf(keys, sealedColumns, each, seals.get(each.subject) ?? []);
    if (proof) proofs.push(proof);
    else
      differences.push(
        difference(each.subject, each.hash, latest(each.subject)?.hash ? 'changed' : 'added'),
      );
    seals.delete(each.subject);
  }
  for (const subject of seals.keys())
    if (latest(subject)?.hash) differences.push(difference(subject, null, 'dropped'));
  return { differences, proofs };
}

/**
 * Throws if any row with these sealed columns was altered, added or deleted. Use it where a missing
 * row would mislead the caller. It reads every row, and checks nothing without the data key.
 */
export async function requireWhole(sql: Sql, columnSets: readonly SealedColumns[]): Promise<void> {
  for (const sealedColumns of sql.keyring.keys ? columnSets : []) {
    const subjects = async (): Promise<string[]> =>
      (await compareWithSeals(sql, sealedColumns)).differences.map(({ subject }) => subject);
    const suspects = await subjects();
    // Rows and seals are read separately, so a proper change that commits in between looks like a
    // difference. Only a difference that shows in a second comparison is real.
    const altered =
      suspects.length > 0
        ? (await subjects()).find((subject) => suspects.includes(subject))
        : undefined;
    if (altered !== undefined) throw alteredProblem(sealedColumns.describe(altered));
  }
}
