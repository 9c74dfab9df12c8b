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

/** A fact that is not as it was last sealed. `hash` is how it stands now. */
export interface Difference extends SealRequest {
  readonly finding: Finding;
  /** Of its last seal. */
  readonly position: number;
}

/** Every row against every seal, so this also finds what is missing. */
export async function compareWithSeals(
  sql: Sql,
  fact: SealedColumns,
): Promise<{ differences: Difference[]; proofs: Proof[] }> {
  const keys = sql.keyring.requireKeys();
  const stated = await readStated(sql, fact, EVERY_ROW);
  const seals = await sealsOf(sql, fact.name);
  const latest = (subject: string): Seal | undefined =>
    seals.get(subject)?.findLast((seal) => isGenuine(keys, seal));
  const difference = (subject: string, hash: string | null, fault: Fault): Difference => ({
    fact: fact.name,
    subject,
    hash,
    finding: finding(fact.table, subject, fault, fact.describe(subject)),
    position: latest(subject)?.position ?? Number.MAX_SAFE_INTEGER,
  });

  const [differences, proofs]: [Difference[], Proof[]] = [[], []];
  for (const each of stated) {
    const proof = proofOf(keys, fact, each, seals.get(each.subject) ?? []);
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

/** For whatever would also be misled by a missing row. It reads all of each fact. */
export async function requireWhole(sql: Sql, facts: readonly SealedColumns[]): Promise<void> {
  for (const fact of sql.keyring.keys ? facts : []) {
    const subjects = async (): Promise<string[]> =>
      (await compareWithSeals(sql, fact)).differences.map(({ subject }) => subject);
    const suspects = await subjects();
    // A change that was committed between the two reads looks like a difference, but only once.
    const altered =
      suspects.length > 0
        ? (await subjects()).find((subject) => suspects.includes(subject))
        : undefined;
    if (altered !== undefined) throw alteredProblem(fact.describe(altered));
  }
}
