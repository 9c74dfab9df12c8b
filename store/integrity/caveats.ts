// Works out the caveat, "unproven" or "not checked", that is shown beside a value which is not
// known to be sealed.
import type { Caveat } from '../../domain/caveat.ts';
import { errorCode } from '../../domain/problem.ts';
import type { Sql } from '../mysql/pool.ts';
import { statedIn, type SealedColumns } from './sealed-columns.ts';
import { isGenuine, sealsOf } from './seals.ts';

export interface Doubt {
  readonly caveat: Caveat;
  /** If the values in doubt have replaced sealed ones, the hash of those sealed values. */
  readonly replacedHash?: string;
}

/**
 * Returns a doubt for each row whose values no proven seal covers. A machine without the data key
 * cannot check a seal's HMAC, so it believes the `seals` table. If someone forges a seal to deceive
 * such a machine, `audit verify` finds it.
 */
export async function doubtsAbout<Row extends object>(
  sql: Sql,
  sealedColumns: SealedColumns,
  rows: readonly Row[],
): Promise<Map<Row, Doubt>> {
  const { keys } = sql.keyring;
  const stated = statedIn(sealedColumns, rows);
  const subjects = stated.map(({ subject }) => subject);
  const seals = await unlessDenied(sealsOf(sql, sealedColumns.name, subjects));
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

/** Returns undefined if MySQL denies the read. An approver's account may read only some tables. */
export function unlessDenied<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) =>
    errorCode(error) === 'ER_TABLEACCESS_DENIED_ERROR' ? undefined : Promise.reject(error),
  );
}
