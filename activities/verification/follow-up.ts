import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { followUpEmail, resultsEmail } from '../../documents/verification/follow-up-emails.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import { untilNextReminder } from '../../domain/verification/follow-up.ts';
import type { Reconciliation } from '../../domain/verification/results/reconciliation.ts';
import { REMOVED_FROM_OUTBOX, stageOf } from '../../domain/verification/uploads.ts';
import { unlessMissing, withFileErrors } from '../../store/files/file-errors.ts';
import { requireWorkFolder } from '../../store/files/work-folder.ts';
import { audit } from '../../store/ledger/audit.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { getRun } from '../../store/ledger/runs.ts';
import { markRemoved } from '../../store/verification/uploads.ts';
import { activityKey } from '../boundary.ts';
import { alertStuckFile } from '../runs/stuck-files.ts';
import { sendOnce } from '../send-mail.ts';
import type { Services } from '../services.ts';

/** Milliseconds until staff should next be reminded; null when nothing is left to do. */
export async function nextReminder(
  { settings, ledger }: Services,
  runId: string,
): Promise<number | null> {
  const files = await filesOf(ledger, runId);
  // A ledger that was restored from a backup may not know the run at all.
  if (files.length === 0) return null;
  const { finalAt, purgedAt } = await getRun(ledger, runId);
  if (!finalAt || purgedAt) return null;
  return untilNextReminder(files, finalAt, settings.followUp, new Date());
}

export async function remindStaff(services: Services, runId: string): Promise<void> {
  const email = followUpEmail(
    await getRun(services.ledger, runId),
    await filesOf(services.ledger, runId),
    services.settings,
    new Date(),
  );
  if (email) await sendOnce(services, { runId, name: `follow-up ${activityKey()}` }, email);
}

/**
 * Removes files that no longer need uploading from the outbox, where their SSNs are only a risk.
 * They can still be restored from the archive.
 */
export async function clearOutbox(services: Services, runId: string): Promise<void> {
  const { ledger } = services;
  const isSpent = (file: DeliveredFile): boolean =>
    stageOf(file) !== 'to-upload' && !file.removedAt;
  for (const file of (await filesOf(ledger, runId)).filter(isSpent)) {
    const wasThere = await withFileErrors(`remove ${file.path}`, async () => {
      await requireWorkFolder(services.home, dirname(file.path));
      return unlessMissing(rm(file.path).then(() => true));
    }).catch(async (error: unknown) =>
      alertStuckFile(services, await getRun(ledger, runId), error),
    );
    await ledger.transaction(async (sql) => {
      await markRemoved(sql, file);
      if (wasThere) await audit(sql, { runId, event: REMOVED_FROM_OUTBOX, detail: file.path });
    });
  }
}

export async function announceResults(services: Services, results: Reconciliation): Promise<void> {
  const email = resultsEmail(
    await getRun(services.ledger, results.run),
    results,
    services.settings,
  );
  await sendOnce(services, { runId: results.run, name: 'results' }, email);
}
