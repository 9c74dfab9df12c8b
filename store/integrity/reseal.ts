// Seals rows some time after they were written: on an upgrade, when ops accept findings, or when
// the key changes. Callers hold the chain's lock.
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

/**
 * Signs and seals everything as it now stands in the ledger, without proof that it is unaltered. If
 * the worker has not signed a decision, its signer's name is looked up in `people`.
 */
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
  for (const sealedColumns of ALL_SEALED_COLUMNS)
    await addSeals(sql, (await compareWithSeals(sql, sealedColumns)).differences, 'as-found');
}

/** Adds seals that say these ranges of the chain are lost, and continues the chain after them. */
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
 * Recomputes each seal's HMAC with the keys that `sql` now has. Links do not depend on a key, so
 * the heads in the archive stay valid. A seal that fails `isSound` keeps its old HMAC, so that
 * verification still reports it.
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
