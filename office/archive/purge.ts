import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { followUpOf, jobOf } from '../../domain/jobs.ts';
import { folderOf } from '../../domain/runs/job.ts';
import type { Run } from '../../domain/runs/run.ts';
import { removeFromArchive } from '../../store/files/archive.ts';
import { removeDelivered } from '../../store/files/outbox.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { saltOf } from '../../store/ledger/contents.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { purgeRun } from '../../store/ledger/purge.ts';
import { allRuns, checkedRuns } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';

export interface PurgePlan {
  readonly endedBefore: Date;
  readonly due: readonly Run[];
  /** Runs that are old enough to purge, but are kept because their follow-up is not finished. */
  readonly kept: readonly Run[];
}

export async function planPurge(context: ActionContext): Promise<PurgePlan> {
  requireFor(context, 'workers-home');
  const { settings, ledger } = context;
  const endedBefore = new Date(Date.now() - settings.archive.keepFor);
  const plan = { endedBefore, due: [] as Run[], kept: [] as Run[] };
  for (const run of await allRuns(ledger)) {
    if (!run.endedAt || run.endedAt >= endedBefore || run.purgedAt) continue;
    await checkedRuns(ledger, [run]);
    const isDone = followUpOf(run)?.isDone(await filesOf(ledger, run.id)) ?? true;
    (isDone ? plan.due : plan.kept).push(run);
  }
  return plan;
}

export async function purge(
  { home, settings, ledger, caller }: ActionContext,
  { due }: PurgePlan,
): Promise<void> {
  const actor = await caller.nameAs('operator');
  // Check that this home's key belongs to this ledger. In another office's home, the purge would
  // make the ledger forget archived files without deleting them.
  await openDataKey(ledger, settings);
  for (const run of due) {
    // Files that cannot be recalled belong to their recipient, who must delete them.
    const { delivery } = jobOf(run);
    if (delivery?.recallable) {
      const salt = await saltOf(ledger, settings, run);
      for (const file of await filesOf(ledger, run.id)) {
        // The file may be in an old outbox that has since been replaced and deleted. Then there is
        // nothing to remove.
        const isGivenUp =
          dirname(file.path) !== folderOf(delivery, settings) && !existsSync(dirname(file.path));
        if (!isGivenUp) await removeDelivered(home, file, salt, run.summary?.parts ?? []);
      }
    }
    await removeFromArchive(home, settings.archive.folder, run.id);
    await ledger.transaction(async (sql) => {
      await purgeRun(sql, run.id, run.batchId);
      await audit(sql, { runId: run.id, actor, event: 'purged' });
    });
  }
}
