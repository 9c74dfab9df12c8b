import { jobOf } from '../../domain/jobs.ts';
import type { WrittenFile } from '../../domain/runs/delivered-file.ts';
import type { EndState, Run } from '../../domain/runs/run.ts';
import { removeFromArchive } from '../../store/files/archive.ts';
import { plannedFiles, removeDelivered } from '../../store/files/outbox.ts';
import { removeDrafts } from '../../store/files/whole-file.ts';
import { forgetArchiveEntries } from '../../store/ledger/archive-entries.ts';
import { saltOf } from '../../store/ledger/contents.ts';
import { filesOf, forgetFiles } from '../../store/ledger/files.ts';
import { discardHandover } from '../../store/ledger/handovers.ts';
import { printedParts } from '../../store/ledger/printed.ts';
import { markTidied } from '../../store/ledger/run-lifecycle.ts';
import type { Services } from '../services.ts';

/**
 * Cleans up after a run. A run that ends without completing must leave no file that someone could
 * upload.
 */
export async function tidyUp(services: Services, run: Run, state: EndState): Promise<void> {
  const { home, settings, ledger } = services;
  await discardHandover(ledger, run.workflowId);
  if (state === 'cancelled' && run.summary) {
    const { delivery, needsApproval } = jobOf(run);
    const parts = [...run.summary.parts, ...(await printedParts(ledger, run))];
    const planned = plannedFiles(run, parts, settings);
    // Where the job's files cannot be recalled, a complete file of this name may belong to an
    // earlier run, so only unfinished drafts are removed.
    if (delivery?.recallable) await recall(services, run, planned);
    else for (const { path } of planned) await removeDrafts(path);
    if (!needsApproval || run.verdict === 'approved') {
      await forgetArchiveEntries(ledger, run.id);
      await removeFromArchive(home, settings.archive.folder, run.id);
    }
  }
  await markTidied(ledger, run.id);
}

/**
 * Takes back the run's files, including any that the ledger does not list. The ledger misses a file
 * if the write was interrupted, or if the ledger was restored from a backup.
 */
async function recall(
  { home, settings, ledger }: Services,
  run: Run,
  planned: readonly WrittenFile[],
): Promise<void> {
  const salt = await saltOf(ledger, settings, run);
  for (const file of [...planned, ...(await filesOf(ledger, run.id))])
    await removeDelivered(home, file, salt, run.summary?.parts ?? []);
  await forgetFiles(ledger, run.id);
}
