import { Problem } from '../../domain/problem.ts';
import type { IntegrityCheck } from '../../domain/integrity.ts';
import { typedText } from '../../domain/typed-text.ts';
import { say } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { readDataKey } from '../../store/home/data-key.ts';
import { readNote } from '../../store/home/notes.ts';
import { audit } from '../../store/ledger/audit.ts';
import { faultsInBatch } from '../../store/ledger/batch-faults.ts';
import { liveRuns } from '../../store/ledger/runs.ts';
import { anchorsOf } from '../../store/integrity/anchors.ts';
import { withChainLock } from '../../store/integrity/chain.ts';
import { walkChain } from '../../store/integrity/chain-faults.ts';
import { accountForGaps, sealAsFound } from '../../store/integrity/reseal.ts';
import { deleteSeals } from '../../store/integrity/seals.ts';
import { verifyIntegrity } from '../../store/integrity/verify.ts';
import { requestFromWorker } from '../worker-request.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';

const TITLE = 'Check of the record';

/**
 * Checks the ledger against the seal chain. A home without the data key asks the worker to do it. A
 * home with the key does it itself, because an altered ledger may have stopped the worker.
 */
export function checkIntegrity(context: ActionContext): Promise<IntegrityCheck> {
  const { ledger, settings } = context;
  return ledger.keyring.keys
    ? verifyIntegrity(ledger, settings)
    : requestFromWorker(context, { workflowType: 'recordCheck', title: TITLE }, []);
}

export function lastCheck({
  home,
}: ActionContext): { readonly at: Date; readonly findings: number } | undefined {
  const note = readNote(home, 'last-check');
  return note && { ...note, at: new Date(note.at) };
}

/**
 * Seals the ledger as it stands, so that the office can go on working. `confirm` can throw to leave
 * everything unchanged.
 */
export async function acceptFindings(
  context: ActionContext,
  why: string,
  confirm?: (check: IntegrityCheck) => Promise<void>,
): Promise<IntegrityCheck> {
  const { home, ledger, settings } = context;
  const reason = typedText('reason', why);
  requireFor(context, 'data-key');
  const { recipient } = await readDataKey(settings.dataKey);
  const check = await verifyIntegrity(ledger, settings);
  if (check.intact) throw new Problem('No seal is broken, so there is nothing to accept.');
  for (const run of await liveRuns(ledger)) {
    if (run.isAltered || (await faultsInBatch(ledger, run)).length > 0)
      throw new Problem(
        `${run.id} was altered, and could still be approved. Nothing was changed.`,
        { next: say`End it first: ${{ do: 'cancel', run: run.id }}` },
      );
  }
  const actor = await context.caller.nameAs('operator');
  await confirm?.(check);

  const anchors = await anchorsOf(home, settings.archive.folder);
  await withChainLock(ledger, async (sql) => {
    await deleteSeals(sql, (await walkChain(sql, anchors)).impostors);
    await sealAsFound(sql, settings, recipient);
    const listed = check.findings.map(({ message }) => message).join(' ');
    await audit(sql, {
      actor,
      event: 'record-findings-accepted',
      detail: `${reason} (${plural(check.findingsInAll, 'finding')}: ${listed})`,
    });
    await accountForGaps(sql, (await walkChain(sql, anchors)).gaps, anchors);
  });
  return verifyIntegrity(ledger, settings);
}
