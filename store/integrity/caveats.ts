// What must be said beside a fact that is shown, if it is not known to be sealed.
import type { Caveat } from '../../domain/caveat.ts';
import { errorCode } from '../../domain/problem.ts';
import type { Sql } from '../mysql/pool.ts';
import { statedIn, type SealedColumns } from './sealed-columns.ts';
import { isGenuine, sealsOf } from './seals.ts';

export interface Doubt {
  readonly caveat: Caveat;
  /** The hash of the sealed fact whose place this one has taken. */
  readonly replacedHash?: string;
}

/**
 * The rows in which this fact is in doubt. A machine without the data key cannot check a seal, so it
 * takes the table's word for it. `audit verify` finds a seal that was forged for such a machine.
 */
export async function doubtsAbout<Row extends object>(
  sql: Sql,
  fact: SealedColumns,
  rows: readonly Row[],
): Promise<Map<Row, Doubt>> {
  const { keys } = sql.keyring;
  const stated = statedIn(fact, rows);
  const subjects = stated.map(({ subject }) => subject);
  const seals = await unlessDenied(sealsOf(sql, fact.name, subjects));
  const doubts = new Map<Row, Doubt>();
  for (const { subject, hash, row } of stated) {
    const proven = seals
      ?.get(subject)
      ?.findLast(
        (seal) => seal.origin !== 'unproven' && (keys ? isGenuine(keys, seal) : seal.mac !== null),
      );
    if (proven?.hash === hash) continue;
    doubts.set(row as Row, {
      caveat: seals ? 'unproven' : 'not checked',
      replacedHash: proven?.hash ?? undefined,
    });
  }
  return doubts;
}

/** An approver's database account may read only some of the tables. */
export function unlessDenied<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) =>
    errorCode(error) === 'ER_TABLEACCESS_DENIED_ERROR' ? undefined : Promise.reject(error),
  );
}
