import { join } from 'node:path';
import { summaryOf } from '../../domain/runs/run.ts';
import { deposit, type Manifest } from '../../store/files/archive.ts';
import { archiveOf, openDataKey } from '../../store/home/data-key.ts';
import { archiveEntries, saveArchiveEntry } from '../../store/ledger/archive-entries.ts';
import { audit } from '../../store/ledger/audit.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { SELECTION, VERDICT } from '../../store/ledger/run-seals.ts';
import { headAt } from '../../store/integrity/chain.ts';
import { openFrozenBatch } from './frozen-batch.ts';
import { asStep } from './step.ts';

/**
 * Archives the run's files. It takes their bytes from the batch, because other people can change
 * what is in the outbox.
 */
export const archiveFiles = asStep('archive', async (attempt, digest: string): Promise<void> => {
  const { settings, ledger, run } = attempt;
  const { parts, salt, contentOf } = await openFrozenBatch(attempt, digest);
  const manifest: Manifest = {
    format: 1,
    run: run.id,
    workflowId: run.workflowId,
    kind: run.kind,
    period: run.period,
    startedBy: run.startedBy,
    startedAt: run.startedAt,
    digest,
    isDigestSalted: summaryOf(run).isDigestSalted,
    counts: summaryOf(run).counts,
    approvals: await acceptedDecisions(ledger, run.id),
    record: await headAt(ledger, [SELECTION, VERDICT], run.id),
    files: parts,
  };
  const archive = archiveOf(attempt, await openDataKey(ledger, settings));
  const entry = await deposit(archive, {
    manifestName: 'manifest.json',
    manifest,
    salt,
    contentOf,
    beforeNaming: attempt.stillCurrent,
  });
  await attempt.commit(async (sql) => {
    const isRepeat = (await archiveEntries(sql, run.id)).length > 0;
    await saveArchiveEntry(sql, entry);
    if (!isRepeat)
      await audit(sql, { runId: run.id, event: 'archived', detail: join(archive.folder, run.id) });
  });
});
