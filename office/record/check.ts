import { Problem } from '../../domain/problem.ts';
import type { RecordCheck } from '../../domain/record.ts';
import { typedText } from '../../domain/typed-text.ts';
import { say } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { readDataKey } from '../../store/home/data-key.ts';
import { readNote } from '../../store/home/record-notes.ts';
import { audit } from '../../store/ledger/audit.ts';
import { faultsInBatch } from '../../store/ledger/batch-faults.ts';
import { liveRuns } from '../../store/ledger/runs.ts';
import { anchorsOf } from '../../store/record/anchors.ts';
import { withRecordLock } from '../../store/record/chain.ts';
import { walkChain } from '../../store/record/chain-faults.ts';
import { accountForGaps, sealAsFound } from '../../store/record/reseal.ts';
import { deleteSeals } from '../../store/record/seals.ts';
import { verifyRecord } from '../../store/record/verify.ts';
import { runErrand } from '../errand.ts';
import type { Office } from '../office.ts';
import { requireFor } from '../office-settings.ts';

const TITLE = 'Check of the record';

/** The worker does it for a home that lacks the key. One that has it needs no worker, which a finding may have stopped. */
export function checkRecord(office: Office): Promise<RecordCheck> {
  const { ledger, settings } = office;
  return ledger.notary.keys
    ? verifyRecord(ledger, settings)
    : runErrand(office, { workflowType: 'recordCheck', title: TITLE }, []);
}

export function lastCheck({
  home,
}: Office): { readonly at: Date; readonly findings: number } | undefined {
  const note = readNote(home, 'last-check');
  return note && { ...note, at: new Date(note.at) };
}

/** Seals the ledger as it stands, so that the office can go on. `confirm` throws to keep things as they are. */
export async function acceptFindings(
  office: Office,
  why: string,
  confirm?: (check: RecordCheck) => Promise<void>,
): Promise<RecordCheck> {
  const { home, ledger, settings } = office;
  const reason = typedText('reason', why);
  requireFor(office, 'data-key');
  const { recipient } = await readDataKey(settings.dataKey);
  const check = await verifyRecord(ledger, settings);
  if (check.intact) throw new Problem('No seal is broken, so there is nothing to accept.');
  for (const run of await liveRuns(ledger)) {
    if (run.isAltered || (await faultsInBatch(ledger, run)).length > 0)
      throw new Problem(
        `${run.id} was altered, and could still be approved. Nothing was changed.`,
        { next: say`End it first: ${{ do: 'cancel', run: run.id }}` },
      );
  }
  const actor = await office.caller.nameAs('operator');
  await confirm?.(check);

  const anchors = await anchorsOf(home, settings.archive.folder);
  await withRecordLock(ledger, async (sql) => {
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
  return verifyRecord(ledger, settings);
}
