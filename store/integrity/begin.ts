import type { Settings } from '../../domain/settings/settings.ts';
import { readDataKey } from '../home/data-key.ts';
import { writeNote } from '../home/notes.ts';
import { readBinding } from '../ledger/key-binding.ts';
import type { Database } from '../mysql/pool.ts';
import { anchorsOf } from './anchors.ts';
import { extendChain, withChainLock } from './chain.ts';
import type { IntegrityKeys } from './keys.ts';
import { sealAsFound } from './reseal.ts';

/**
 * Lets this home seal with `keys`, provided that the ledger is bound to its data key. If the ledger
 * has never been sealed, this starts the chain by sealing every row as it is found.
 */
export async function beginChain(
  ledger: Database,
  settings: Settings,
  keys: IntegrityKeys,
): Promise<void> {
  const { keyring } = ledger;
  const { recipient } = await readDataKey(settings.dataKey);
  if ((await readBinding(ledger))?.recipient !== recipient) return;
  keyring.keys = keys;
  const anchors = await anchorsOf(keyring.home, settings.archive.folder);
  await withChainLock(ledger, async (sql) => {
    // An anchor proves that there have been seals. If they are gone, verification must report that,
    // so the chain is not started afresh.
    if (anchors.length > 0 || (await readBinding(sql))?.seal?.publicKey === keys.publicKey) return;
    await sealAsFound(sql, settings, recipient);
  });
  writeNote(keyring.home, 'worker-key', keys.publicKey);
  if (anchors.length === 0) writeNote(keyring.home, 'last-watch', Date.now());
  await extendChain(ledger);
}
