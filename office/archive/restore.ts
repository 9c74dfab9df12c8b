import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import type { Part } from '../../domain/runs/run.ts';
import { say } from '../../domain/wording.ts';
import { readManifest, readSalt, withdraw } from '../../store/files/archive.ts';
import { fileHasHash } from '../../store/files/content-hash.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import { writeWholeFile } from '../../store/files/whole-file.ts';
import { archiveOf } from '../../store/home/data-key.ts';
import { archiveEntries } from '../../store/ledger/archive-entries.ts';
import { audit } from '../../store/ledger/audit.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';

/** Writes a run's archived files into the folder `out`, in clear text. */
export async function restoreArchive(
  context: ActionContext,
  runId: string,
  options: { readonly out: string; readonly results?: boolean },
): Promise<(Part & { readonly path: string })[]> {
  const { ledger } = context;
  const { state, purgedAt, summary } = await getRun(ledger, runId);
  const entries = (await archiveEntries(ledger, runId)).filter(
    ({ manifestName }) => options.results || manifestName === 'manifest.json',
  );
  if (entries.length === 0) {
    const whenCompleted = summary?.digest
      ? 'its files were encrypted with a data key that was given up. They are still on disk, for a key in archive.extraRecipients'
      : 'it had nothing to send';
    const why = purgedAt
      ? 'it was purged'
      : state === 'completed'
        ? whenCompleted
        : `it is ${state}`;
    throw new Problem(`${runId} has no archive: ${why}.`, {
      next: say`List what is archived with: ${opsCommand('archive verify')}`,
    });
  }
  const archive = archiveOf(context, await openOfficeKey(context));
  const manifests = await Promise.all(entries.map((entry) => readManifest(archive, entry)));
  const files = manifests
    .flatMap((manifest) => manifest.files)
    .map((file) => ({ ...file, path: resolve(options.out, file.name) }));
  await audit(ledger, {
    runId,
    actor: await context.caller.nameAs('operator'),
    event: 'restore-requested',
    detail: resolve(options.out),
  });

  await withFileErrors(
    `write to ${options.out}`,
    async () => {
      await mkdir(options.out, { recursive: true, mode: 0o700 });
      for (const file of files) {
        await writeWholeFile(file.path, withdraw(archive, runId, file));
        const salt = file.salted && (await readSalt(archive, runId));
        if (await fileHasHash(file.path, file.sha256, salt)) continue;
        throw new Problem(`A different file is already at ${file.path}.`, {
          next: 'Move it away, or choose another folder.',
        });
      }
    },
    'Choose another folder with --out.',
  );
  return files;
}
