import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { Problem } from '../../domain/problem.ts';
import { reencryptArchive } from '../../store/files/archive-folder.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { archiveOf, createDataKey, openDataKey, readDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { signSelectionsAgain } from '../../store/ledger/batches.ts';
import { signDecisionsAgain } from '../../store/ledger/decisions.ts';
import { reencryptHandovers } from '../../store/ledger/handovers.ts';
import { boundRecipient, nameSuccessor, signBinding } from '../../store/ledger/key-binding.ts';
import { connectLedger } from '../../store/ledger/open-ledger.ts';
import { reencryptChunks } from '../../store/ledger/reencrypt-chunks.ts';
import { lockName } from '../../store/mysql/locks.ts';
import { withChainLock } from '../../store/integrity/chain.ts';
import { Keyring } from '../../store/integrity/keyring.ts';
import { rekeyChain } from '../../store/integrity/reseal.ts';
import { isGenuine } from '../../store/integrity/seals.ts';
import { nextKeyPath, takeUpKey } from '../../store/integrity/take-up-key.ts';
import { reencryptUndoPages } from '../../store/source/undo-pages.ts';
import { HomeConnections } from '../home-connections.ts';
import type { Caller, ActionContext } from '../context.ts';
import { requireNoWorker } from '../waiting.ts';

export interface Rotated {
  readonly dataKey: string;
  readonly recipient: string;
  /** For `ssnv audit trust` on the other machines. */
  readonly workerKey: string;
  /**
   * Archived files that could not be encrypted to the new key, because the old key did not open
   * them either.
   */
  readonly notOpened: readonly string[];
}

/**
 * Replaces the data key. If this is interrupted, it is safe to run again: the new key is kept
 * beside the old one until everything is encrypted to it, and until then nothing else can open the
 * ledger.
 */
export async function rotateKey(
  { home, settings }: HomeConnections,
  caller: Caller,
): Promise<Rotated> {
  const ledger = await connectLedger(home, settings);
  try {
    return await ledger.session(async (sql) => {
      const lock = await sql.row<{ got: number }>(
        `SELECT GET_LOCK(${lockName("'rotation'")}, 2) AS got`,
      );
      if (!lock?.got)
        throw new Problem('The data key is being changed right now.', {
          next: 'Wait for that command to end.',
        });
      return rotate({ home, settings, ledger, caller });
    });
  } finally {
    await ledger.close();
  }
}

async function rotate(
  context: Pick<ActionContext, 'home' | 'settings' | 'ledger' | 'caller'>,
): Promise<Rotated> {
  const { home, settings, ledger, caller } = context;
  const nextPath = nextKeyPath(settings);
  const actor = await caller.nameAs('operator');
  await requireNoWorker(context);
  if (!existsSync(nextPath)) {
    const current = await openDataKey(ledger, settings);
    await takeUpKey(ledger, settings);
    await createDataKey(nextPath, current);
  }
  const old = await readDataKey(settings.dataKey);
  const next = await readDataKey(nextPath);
  const bound = await boundRecipient(ledger);
  if (bound !== old.recipient && bound !== next.recipient)
    throw new Problem(
      `Neither ${settings.dataKey} nor ${nextPath} is this ledger's key. Nothing was changed.`,
      { next: 'Check database.url.' },
    );

  let notOpened: string[] = [];
  if (bound === old.recipient) {
    await nameSuccessor(ledger, next.recipient);
    // Check again, because a worker may have started just before the ledger was closed to workers.
    await requireNoWorker(context);
    await reencryptChunks(ledger, old.chunkKey, next.chunkKey, caller.progress);
    await reencryptHandovers(ledger, old.identity, next.recipient);
    await reencryptUndoPages(ledger, old.identity, next.recipient);
    notOpened = await reencryptArchive(archiveOf(context, next), old.identity, caller.progress);

    const earlier = Object.assign(new Keyring(home), { keys: old.integrityKeys });
    ledger.keyring.keys = next.integrityKeys;
    await withChainLock(ledger, async (sql) => {
      await rekeyChain(sql, (seal) => isGenuine(old.integrityKeys, seal));
      await signSelectionsAgain(sql, earlier);
      await signDecisionsAgain(sql, earlier);
      await signBinding(sql, next.recipient);
      await audit(sql, {
        actor,
        event: 'data-key-rotated',
        detail: `${old.recipient} is replaced by ${next.recipient}`,
      });
    });
  }
  await withFileErrors(`replace ${settings.dataKey}`, () => rename(nextPath, settings.dataKey));
  await takeUpKey(ledger, settings);
  return {
    dataKey: settings.dataKey,
    recipient: next.recipient,
    workerKey: next.integrityKeys.publicKey,
    notOpened,
  };
}
