// Node.js can look up only its own account, so these ask the system's `id`.
import { execFile } from 'node:child_process';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';

export function accountName(uid: number): Promise<string | undefined> {
  return id('-nu', String(uid));
}

/**
 * The folder on the way to `path` that `user` may not enter, judging by its mode. An account that
 * does not exist yet will have only the rights that everyone has.
 */
export async function closedFolderAbove(path: string, user: string): Promise<string | undefined> {
  const uid = await id('-u', user);
  const groups = (await id('-G', user))?.split(' ') ?? [];
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const found = await stat(folder).catch(() => undefined);
    if (!found) continue;
    const forGroup = groups.includes(String(found.gid)) ? 0o010 : 0o001;
    if (!(found.mode & (String(found.uid) === uid ? 0o100 : forGroup))) return folder;
  }
  return undefined;
}

function id(option: string, account: string): Promise<string | undefined> {
  return promisify(execFile)('id', [option, account]).then(
    ({ stdout }) => stdout.trim(),
    () => undefined,
  );
}
