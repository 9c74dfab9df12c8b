// The archive as it is on disk, whatever the ledger knows of it.
import { createReadStream } from 'node:fs';
import { readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../../domain/problem.ts';
import type { OnProgress } from '../reader/data-file.ts';
import { decrypt, encrypt } from './age.ts';
import type { Archive, ArchiveEntry, Manifest } from './archive.ts';
import { unlessMissing, withFileErrors } from './file-errors.ts';
import { makePrivateFolder } from './folder-owner.ts';
import { sha256 } from './sha256.ts';
import { writeWholeFile } from './whole-file.ts';
import { requireWorkFolder } from './work-folder.ts';

export interface ManifestOnDisk {
  readonly entry: ArchiveEntry;
  readonly manifest: Manifest;
}

/** Skips a manifest that cannot be parsed. `archive verify` reports those. */
export function manifestsOnDisk(folder: string): Promise<ManifestOnDisk[]> {
  return withFileErrors(`read the archive ${folder}`, async () => {
    const found: ManifestOnDisk[] = [];
    for (const path of await pathsIn(folder)) {
      const [, runId, manifestName] = /^([^/]+)\/([^/.][^/]*\.json)$/.exec(path) ?? [];
      const text =
        runId && manifestName && (await unlessMissing(readFile(join(folder, path), 'utf8')));
      const manifest = text ? parsed(text) : undefined;
      if (text && manifest)
        found.push({ entry: { runId, manifestName, manifestSha256: sha256(text) }, manifest });
    }
    return found;
  });
}

/** Moves a run's folder into the archive's subfolder `within`, and returns its new path. */
export function setAside(folder: string, runId: string, within: string): Promise<string> {
  return withFileErrors(`move ${runId} within the archive ${folder}`, async () => {
    makePrivateFolder(join(folder, within));
    await rename(join(folder, runId), join(folder, within, runId));
    return join(folder, within, runId);
  });
}

/** Encrypts anew each file that `oldIdentity` opens. Returns the paths of those that neither key opens. */
export function reencryptArchive(
  { home, folder, identity, recipients }: Archive,
  oldIdentity: string,
  progress: OnProgress,
): Promise<string[]> {
  return withFileErrors(`rewrite the archive ${folder}`, async () => {
    await requireWorkFolder(home, folder);
    const paths = (await pathsIn(folder)).map((path) => join(folder, path));
    const files = paths.filter((path) => path.endsWith('.age'));
    const foreign: string[] = [];
    for (const draft of paths.filter((path) => /\.age\.\w+\.tmp$/.test(path)))
      await rm(draft, { force: true });
    for (const [index, path] of files.entries()) {
      progress('Encrypting the archive', index, files.length);
      if (await opensWith(path, identity)) continue;
      await writeWholeFile(
        path,
        encrypt(decrypt(createReadStream(path), oldIdentity), recipients),
        { replace: true, forFolderOwner: true },
      ).catch((error: unknown) => {
        if (/^E[A-Z]+$/.test(errorCode(error) ?? '')) throw error;
        foreign.push(path);
      });
    }
    return foreign;
  });
}

async function opensWith(path: string, identity: string): Promise<boolean> {
  const stream = createReadStream(path);
  try {
    await decrypt(stream, identity).next();
    return true;
  } catch {
    return false;
  } finally {
    stream.destroy();
  }
}

async function pathsIn(folder: string): Promise<string[]> {
  return ((await unlessMissing(readdir(folder, { recursive: true }))) ?? []).toSorted();
}

function parsed(text: string): Manifest | undefined {
  try {
    return Object(JSON.parse(text)) as Manifest;
  } catch {
    return undefined;
  }
}
