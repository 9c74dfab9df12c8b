import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Problem } from '../domain/problem.ts';
import { summaryOf } from '../store/ledger/runs.ts';
import { openDataKey } from '../store/home/data-key.ts';
import { sha256OfFiles } from '../store/files/sha256.ts';
import { withFileErrors } from '../store/files/file-errors.ts';
import { removeDrafts, requireFolder, writeWholeFile } from '../store/files/whole-file.ts';
import { audit } from '../store/ledger/audit.ts';
import { readChunks, RECORDS } from '../store/ledger/chunks.ts';
import { filesOf, saveFile } from '../store/ledger/files.ts';
import type { Part } from '../domain/run.ts';
import { asStep, type Attempt } from './step.ts';

/** Writes the frozen batch to the outbox, provided that it is what was approved. */
export const writeFiles = asStep(
  'write',
  async (attempt, approvedDigest: string): Promise<void> => {
    const { settings, run } = attempt;
    const contentOf = await partReader(attempt);
    const { parts } = summaryOf(run);

    // Checked before anything is written, so that no unapproved byte is ever in the outbox.
    const digest = createHash('sha256');
    for (const index of parts.keys())
      for await (const bytes of contentOf(index)) digest.update(bytes);
    if (digest.digest('hex') !== approvedDigest) throw alteredBatch(run.id);

    const folder = { name: 'outbox', path: settings.outbox };
    await deliver(attempt, folder, parts, contentOf);
  },
);

/** Reads a part of the run's batch, by its index, and reports progress as it goes. */
export async function partReader(
  attempt: Attempt,
): Promise<(index: number) => AsyncGenerator<Buffer>> {
  const { settings, ledger, run } = attempt;
  const batch = {
    sql: ledger,
    id: run.batchId ?? 0,
    key: (await openDataKey(ledger, settings)).chunkKey,
  };
  const { parts } = summaryOf(run);
  return async function* (index) {
    const hash = createHash('sha256');
    for await (const bytes of readChunks(batch, RECORDS, index + 1)) {
      await attempt.progress(index, parts.length);
      hash.update(bytes);
      yield bytes;
    }
    if (hash.digest('hex') !== parts[index]?.sha256) throw alteredBatch(run.id);
  };
}

/** Puts each part in the folder, reads it back, and enters it in the ledger. */
export async function deliver(
  attempt: Attempt,
  folder: { readonly name: string; readonly path: string; readonly mode?: number },
  parts: readonly Part[],
  contentOf: (index: number) => AsyncIterable<Uint8Array>,
): Promise<void> {
  const files = parts.map(({ name, records, sha256 }, index) => ({
    part: index + 1,
    path: join(folder.path, name),
    records,
    sha256,
  }));
  await withFileErrors(`write to the ${folder.name} ${folder.path}`, async () => {
    await requireFolder(folder.path);
    for (const [index, { path, sha256 }] of files.entries()) {
      await removeDrafts(path);
      await writeWholeFile(path, contentOf(index), {
        mode: folder.mode,
        beforeNaming: attempt.stillCurrent,
      });
      if ((await sha256OfFiles(path)) === sha256) continue;
      throw new Problem(`A different file is already at ${path}, and it is never overwritten.`, {
        next: 'Move that file away.',
      });
    }
  });
  await attempt.commit(async (sql, run) => {
    const isRepeat = (await filesOf(sql, run.id)).length > 0;
    for (const file of files) await saveFile(sql, run.id, file);
    if (!isRepeat)
      await audit(sql, {
        runId: run.id,
        event: 'written',
        detail: files.map(({ path }) => path).join(', '),
      });
  });
}

function alteredBatch(runId: string): Problem {
  return new Problem(
    'The batch in the ledger was altered: it does not match the digest that was approved.',
    {
      next: `Restore the ledger from a backup, or start afresh after: ssnv cancel ${runId}`,
    },
  );
}
