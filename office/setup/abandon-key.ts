import { existsSync } from 'node:fs';
import { CHECK_SETUP } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { createDataKey, readDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { signSelectionsAgain } from '../../store/ledger/batches.ts';
import { signDecisionsAgain } from '../../store/ledger/decisions.ts';
import { boundRecipient, readBinding, signBinding } from '../../store/ledger/key-binding.ts';
import { dropEncryptedData } from '../../store/ledger/purge.ts';
import { closeRun } from '../../store/ledger/run-lifecycle.ts';
import { liveRuns } from '../../store/ledger/runs.ts';
import { withChainLock } from '../../store/integrity/chain.ts';
import { Keyring } from '../../store/integrity/keyring.ts';
import { rekeyChain, sealAsFound } from '../../store/integrity/reseal.ts';
import { takeUpKey } from '../../store/integrity/take-up-key.ts';
import { discardAllUndoPages } from '../../store/source/imports.ts';
import type { ActionContext } from '../context.ts';
import { hasWorker } from '../waiting.ts';

export interface Abandoned {
  readonly dataKey: string;
  readonly recipient: string;
  /** The runs that had to be ended. */
  readonly stranded: readonly string[];
}

/**
 * Gives up a lost data key. `confirm` is called once the key is known to be lost, and can throw to
 * leave everything unchanged.
 */
export async function abandonKey(
  context: ActionContext,
  confirm?: () => Promise<void>,
): Promise<Abandoned> {
  const path = context.settings.dataKey;
  const { ledger } = context;
  const lost = await boundRecipient(ledger);
  const present = existsSync(path) ? await readDataKey(path) : undefined;
  if (lost === undefined || present?.recipient === lost) {
    throw new Problem('The data key is not lost, so nothing was changed.', {
      next: say`Check it with: ${CHECK_SETUP}`,
    });
  }
  const actor = (await context.caller.signerAs('operator')).name;
  if (context.lacks['data-key'] && (await hasWorker(context)))
    throw new Problem(
      'A worker in another home is running, so it has the data key. Nothing was changed.',
      { next: say`Run \`${CHECK_SETUP}\` in the worker's home.` },
    );
  await confirm?.();

  await createDataKey(path);
  const { recipient, integrityKeys } = await readDataKey(path);
  const earlier = new Keyring(context.home);
  const wasSealed = earlier.expectsSignatures || (await readBinding(ledger))?.seal;
  ledger.keyring.keys = integrityKeys;
  await withChainLock(ledger, async (sql) => {
    // Without the lost key, the old seals' HMACs cannot be checked. The seals can still be checked
    // against the heads of the chain that are kept outside the database.
    if (wasSealed) await rekeyChain(sql, () => true);
    else await sealAsFound(sql, context.settings, recipient);
    await signSelectionsAgain(sql, wasSealed ? earlier : sql.keyring, await dropEncryptedData(sql));
    if (wasSealed) await signDecisionsAgain(sql, earlier);
    await discardAllUndoPages(sql);
    await signBinding(sql, recipient);
    await audit(sql, {
      actor,
      event: 'data-key-abandoned',
      detail: `${lost} is replaced by ${recipient}`,
    });
  });
  await takeUpKey(ledger, context.settings);
  const stranded = (await liveRuns(ledger)).filter(({ summary }) => summary).map(({ id }) => id);
  for (const id of stranded)
    await closeRun(ledger, id, 'cancelled', 'Its batch was sealed with a data key that is lost.');
  return { dataKey: path, recipient, stranded };
}
