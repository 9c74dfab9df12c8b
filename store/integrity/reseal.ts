// Sealing what was not sealed as it was written. Each of these runs under the record's lock.
import type { Head } from '../../domain/integrity.ts';
import { keysOf } from '../../domain/settings/people.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { signSelectionsAgain } from '../ledger/batches.ts';
import { signDecisionsAgain } from '../ledger/decisions.ts';
import { signBinding } from '../ledger/key-binding.ts';
import type { Sql } from '../mysql/pool.ts';
import { chainNewSeals, GAP } from './chain.ts';
import { compareWithSeals } from './compare.ts';
import { ALL_SEALED_COLUMNS } from './all-sealed-columns.ts';
import { addSeals, chainedSeals, saveSeals, withMac, type Seal } from './seals.ts';

/** Takes the ledger's word for everything. `people` names the signers of decisions that have no seal. */
export async function sealAsFound(
  sql: Sql,
  { people }: Settings,
  recipient: string,
): Promise<void> {
  await signSelectionsAgain(sql, 'as-found');
  await signDecisionsAgain(
    sql,
    (publicKey) => people.find((each) => keysOf(each).includes(publicKey))?.name,
  );
  await signBinding(sql, recipient);
  for (const fact of ALL_SEALED_COLUMNS)
    await addSeals(sql, (await compareWithSeals(sql, fact)).differences, 'as-found');
}

/** Records that these ranges of the chain are lost, and goes on after them. */
export async function accountForGaps(
  sql: Sql,
  gaps: readonly string[],
  anchors: readonly Head[],
): Promise<void> {
  await addSeals(
    sql,
    gaps.map((subject) => ({ fact: GAP, subject, hash: null })),
  );
  await chainNewSeals(sql, anchors);
}

/**
 * Moves the chain to the keys that `sql` now seals with. Links need no key, so the heads in the
 * archive still hold. A seal that `isSound` refuses stays as it is, and so stays a finding.
 */
export async function rekeyChain(sql: Sql, isSound: (seal: Seal) => boolean): Promise<void> {
  const keys = sql.keyring.requireKeys();
  const rekey = (seals: readonly Seal[]): Promise<void> =>
    saveSeals(
      sql,
      seals.filter(isSound).map((seal) => withMac(keys, seal)),
    );
  for await (const page of chainedSeals(sql)) await rekey(page);
  await rekey(
    await sql.rows<Seal>('SELECT * FROM seals WHERE position IS NULL AND mac IS NOT NULL'),
  );
}
