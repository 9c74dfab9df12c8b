import { randomBytes } from 'node:crypto';
import { link, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../../domain/problem.ts';
import { unlessMissing } from './file-errors.ts';
import { giveToFolderOwner } from './folder-owner.ts';

type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

const GROUP_READS = 0o040;

interface WriteOptions {
  /** Otherwise a file that is already there is left alone. */
  readonly replace?: boolean;
  readonly mode?: number;
  /** If root writes the file, it goes to the folder's owner. */
  readonly forFolderOwner?: boolean;
  /**
   * Runs after the draft is on disk and before it gets its name. If it throws, the draft is
   * removed.
   */
  readonly beforeNaming?: () => Promise<void>;
}

/**
 * Writes a draft and then names it, so that the file appears whole or not at all. By default only
 * its owner can read it. False if the file exists and `replace` is not set.
 */
export async function writeWholeFile(
  path: string,
  content: Content,
  options: WriteOptions = {},
): Promise<boolean> {
  const draft = join(dirname(path), `.${basename(path)}.${randomBytes(6).toString('hex')}.tmp`);
  try {
    const file = await open(draft, 'wx', options.mode ?? 0o600);
    try {
      // Set the mode again, because the umask may have removed permissions that were asked for.
      if (options.mode) await file.chmod(options.mode);
      // Give the file the folder's group instead of its owner's. This fails harmlessly if the owner
      // is not a member of that group.
      if ((options.mode ?? 0) & GROUP_READS)
        await file.chown(-1, (await stat(dirname(path))).gid).catch(() => undefined);
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    if (options.forFolderOwner) giveToFolderOwner(draft);
    await options.beforeNaming?.();
    if (options.replace) await rename(draft, path);
    else if (!(await nameIfFree(draft, path))) return false;
    await syncFolder(dirname(path));
    return true;
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

/**
 * Removes the drafts of `path` that earlier attempts left. An attempt that is still running then
 * cannot finish.
 */
export async function removeDrafts(path: string): Promise<void> {
  const names = (await unlessMissing(readdir(dirname(path)))) ?? [];
  const drafts = names.filter(
    (name) => name.startsWith(`.${basename(path)}.`) && name.endsWith('.tmp'),
  );
  await Promise.all(drafts.map((name) => rm(join(dirname(path), name), { force: true })));
}

async function nameIfFree(draft: string, path: string): Promise<boolean> {
  try {
    // Unlike a rename, a link fails if the name is taken.
    await link(draft, path);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
  }
  // Some network shares have no hard links.
  if (await unlessMissing(stat(path))) return false;
  await rename(draft, path);
  return true;
}

async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
  } finally {
    await folder.close();
  }
}
