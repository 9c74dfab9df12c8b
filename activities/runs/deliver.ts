import { jobOf } from '../../domain/jobs.ts';
import { Problem } from '../../domain/problem.ts';
import { folderOf } from '../../domain/runs/job.ts';
import type { Run } from '../../domain/runs/run.ts';
import { plural } from '../../domain/words.ts';
import { fileHasHash } from '../../store/files/content-hash.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { plannedFiles } from '../../store/files/outbox.ts';
import { removeDrafts, writeWholeFile } from '../../store/files/whole-file.ts';
import { requireWorkFolder } from '../../store/files/work-folder.ts';
import { audit } from '../../store/ledger/audit.ts';
import { saltOf } from '../../store/ledger/contents.ts';
import { filesOf, saveFile } from '../../store/ledger/files.ts';
import { markFinal } from '../../store/ledger/run-lifecycle.ts';
import type { Services } from '../services.ts';
import { openFrozenBatch } from './frozen-batch.ts';
import { asStep } from './step.ts';

const LISTED = 10;

/** Puts each part of the batch with this digest in the job's folder, and reads it back. */
export const writeFiles = asStep('write', async (attempt, digest: string): Promise<void> => {
  const { delivery } = jobOf(attempt.run);
  if (!delivery) return;
  const folder = folderOf(delivery, attempt.settings);
  const { parts, salt, contentOf } = await openFrozenBatch(attempt, digest);
  const files = plannedFiles(attempt.run, parts, attempt.settings);
  await withFileErrors(`write to the ${delivery.folderName} ${folder}`, async () => {
    const requireFolder = (): Promise<void> => requireWorkFolder(attempt.home, folder);
    await requireFolder();
    for (const [index, { path, sha256 }] of files.entries()) {
      await removeDrafts(path);
      await writeWholeFile(path, contentOf(index), {
        mode: delivery.mode(attempt.settings),
        beforeNaming: () => requireFolder().then(attempt.stillCurrent),
      });
      if (await fileHasHash(path, sha256, salt)) continue;
      throw new Problem(`A different file is already at ${path}, and it is never overwritten.`, {
        next: 'Move that file away.',
      });
    }
  });
  await attempt.commit(async (sql, run) => {
    const isRepeat = (await filesOf(sql, run.id)).length > 0;
    for (const file of files) await saveFile(sql, run.id, file);
    if (!delivery.recallable) await markFinal(sql, run.id);
    if (!isRepeat)
      await audit(sql, {
        runId: run.id,
        event: 'written',
        detail:
          files.length > LISTED
            ? `${plural(files.length, 'file')} in ${folder}`
            : files.map(({ path }) => path).join(', '),
      });
  });
});

/**
 * Makes the run final. From then on it can only complete, and later runs take its files into
 * account.
 */
export const recordRun = asStep('record', async ({ commit }): Promise<void> => {
  await commit((sql, run) => markFinal(sql, run.id));
});

/**
 * Notes in the ledger that a file was delivered, if the step `write` had no time to. A run can be
 * cancelled just after its file appears, and some jobs' files cannot be taken back.
 */
export async function acknowledgeIfDelivered(
  { settings, ledger }: Services,
  run: Run,
): Promise<void> {
  if (jobOf(run).delivery?.recallable || run.step !== 'write' || !run.summary) return;
  const salt = await saltOf(ledger, settings, run);
  for (const file of plannedFiles(run, run.summary.parts, settings)) {
    const isThere = await removeDrafts(file.path)
      .then(() => fileHasHash(file.path, file.sha256, salt))
      .catch(() => false);
    if (!isThere) continue;
    await saveFile(ledger, run.id, file);
    await markFinal(ledger, run.id);
  }
}
