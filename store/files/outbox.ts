import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { jobOf } from '../../domain/jobs.ts';
import type { WrittenFile } from '../../domain/runs/delivered-file.ts';
import { folderOf } from '../../domain/runs/job.ts';
import type { Part, RunSubject } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { fileHasHash, type Salt } from './content-hash.ts';
import { unlessMissing, withFileErrors } from './file-errors.ts';
import { removeDrafts } from './whole-file.ts';
import { requireWorkFolder } from './work-folder.ts';

/**
 * Removes a delivered file and any draft of it. A file with the same name but another hash is left
 * alone. If the salt is lost, the hash cannot be checked, so the file is removed by name rather
 * than leave SSNs behind.
 */
export async function removeDelivered(
  home: string,
  { path, sha256 }: WrittenFile,
  salt: Salt | undefined,
  runsParts: readonly Part[],
): Promise<void> {
  const isSaltLost = salt === undefined && runsParts.some(({ salted }) => salted);
  // If the folder is a share that is not mounted, the file would seem gone while it still exists.
  await withFileErrors(`reach ${dirname(path)}`, () => requireWorkFolder(home, dirname(path)));
  await withFileErrors(`remove ${path}`, async () => {
    await removeDrafts(path);
    if (isSaltLost || (await unlessMissing(fileHasHash(path, sha256, salt))))
      await rm(path, { force: true });
  });
}

/** Where a run's parts go. Nowhere, if its job only archives them. */
export function plannedFiles(
  run: RunSubject,
  parts: readonly Part[],
  settings: Settings,
): WrittenFile[] {
  const { delivery } = jobOf(run);
  if (!delivery) return [];
  const folder = folderOf(delivery, settings);
  return parts.map(({ name, records, sha256 }, index) => ({
    part: index + 1,
    path: join(folder, name),
    records,
    sha256,
  }));
}
