import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { Problem } from '../../domain/problem.ts';
import type { Bytes } from '../files/age.ts';
import type { DataKey } from '../home/data-key.ts';
import { MIGRATIONS } from '../migrations/list.ts';
import { ARCHIVE, HOME, INDEX, readBackup } from './backup-file.ts';
import type { BackupIndex } from './places.ts';

/** A backup that has been read to its end, and found whole. */
export interface ExaminedBackup {
  readonly path: string;
  readonly key: DataKey;
  readonly index: BackupIndex;
  /** The content of the home's files, which are all small, by their paths within the home. */
  readonly homeFiles: ReadonlyMap<string, Buffer>;
  /** The hashes of the archive's files, by their paths within the archive. */
  readonly archiveHashes: ReadonlyMap<string, string>;
}

/** Changes nothing. */
export async function examineBackup(path: string, key: DataKey): Promise<ExaminedBackup> {
  let indexText = '';
  const homeFiles = new Map<string, Buffer>();
  const archiveHashes = new Map<string, string>();
  await readBackup(path, key, async (name, content) => {
    if (name === INDEX) indexText = (await buffer(content)).toString();
    else if (name.startsWith(HOME)) homeFiles.set(name.slice(HOME.length), await buffer(content));
    else if (name.startsWith(ARCHIVE))
      archiveHashes.set(name.slice(ARCHIVE.length), await hashOf(content));
    else for await (const bytes of content) void bytes;
  });
  const index = JSON.parse(indexText) as BackupIndex;
  if (index.format !== 1 || index.migrations.some((name) => !(name in MIGRATIONS)))
    throw new Problem(`${path} was made by a newer version of ssnv.`, {
      next: 'Upgrade ssnv on this machine.',
    });
  return { path, key, index, homeFiles, archiveHashes };
}

export async function hashOf(content: Bytes): Promise<string> {
  const hash = createHash('sha256');
  for await (const bytes of content) hash.update(bytes);
  return hash.digest('hex');
}
