// The outbox, the archive and the drop box may be network shares. A share that is not mounted leaves
// an empty folder in its place: a file written there is hidden once the share is back, and a file
// that is missing there is not gone. So each folder gets a marker file, which the home remembers.
import { randomBytes } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { type KnownFolder, readNote, writeNote } from '../home/notes.ts';
import { unlessMissing } from './file-errors.ts';
import { writeWholeFile } from './whole-file.ts';

export const MARKER = '.ssnv-folder';

/**
 * Throws unless the folder is the one that this home has used before. A folder that the home has
 * never used is marked now. A missing one is never created, since it may be on a share.
 */
export async function requireWorkFolder(home: string, path: string): Promise<void> {
  const identity = await identityOf(path).catch(async (error: unknown) => {
    // An unmounted share would still leave its mount point, so this folder is really gone. Forget
    // it, so that one which ops now create here is accepted.
    if (!(await unlessMissing(stat(`${path}/.`)))) remember(home, path, undefined);
    throw error;
  });
  const known = readNote(home, 'folders')?.[path];
  const found = await markerIn(path);
  // Whoever collects the files may have taken the marker with them.
  const wasEmptied = found === undefined && known?.identity === identity;
  if (known && found !== known.marker && !wasEmptied)
    throw new Problem(
      `${path} is not the folder that ssnv has used there before: its marker file, ${MARKER}, is ${found === undefined ? 'missing' : 'another one'}. It may be a share that is not mounted.`,
      {
        next: [
          'Mount the share. ',
          say`If the folder was replaced on purpose, first run: ${opsCommand('init --accept-folders')}`,
        ],
      },
    );
  const marker = found ?? (await mark(path, known?.marker));
  if (known?.marker !== marker || known.identity !== identity)
    remember(home, path, { marker, identity });
}

/** Accepts the folder that is now at this path, in place of the one that the home remembers. */
export async function acceptWorkFolder(home: string, path: string): Promise<void> {
  remember(home, path, undefined);
  await requireWorkFolder(home, path);
}

/**
 * The identity changes when a share is mounted again. So a match confirms that it is the same
 * folder, but a mismatch proves nothing.
 */
async function identityOf(path: string): Promise<string> {
  const { dev, ino, birthtimeNs } = await stat(`${path}/.`, { bigint: true });
  return `${dev}:${ino}:${birthtimeNs}`;
}

async function markerIn(path: string): Promise<string | undefined> {
  return (await unlessMissing(readFile(join(path, MARKER), 'utf8')))?.split('\n')[0];
}

/** Returns the marker that is then in the folder, since another worker may have been quicker. */
async function mark(path: string, marker = randomBytes(16).toString('hex')): Promise<string> {
  const content = `${marker}\nssnv knows this folder by this file. Leave it here.\n`;
  await writeWholeFile(join(path, MARKER), content, { mode: 0o644 });
  return (await markerIn(path)) ?? marker;
}

function remember(home: string, path: string, folder: KnownFolder | undefined): void {
  const { [path]: before, ...others } = readNote(home, 'folders') ?? {};
  if (folder) writeNote(home, 'folders', { ...others, [path]: folder });
  else if (before) writeNote(home, 'folders', others);
}
