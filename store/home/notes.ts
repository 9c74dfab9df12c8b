// Small files in the home, mostly about the seal chain. They are kept there so that someone who can
// write to the database cannot change them.
import { randomBytes } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../../domain/problem.ts';
import type { Head } from '../../domain/integrity.ts';
import { fileProblem } from '../files/file-errors.ts';
import { giveToFolderOwner, makePrivateFolder } from '../files/folder-owner.ts';

export interface KnownFolder {
  readonly marker: string;
  /** The folder's device, inode and creation time. */
  readonly identity: string;
}

interface Notes {
  /** The outbox, the archive and the drop box, by path. */
  readonly folders: Readonly<Record<string, KnownFolder>>;
  /** The public key whose signatures this home trusts. */
  readonly 'worker-key': string;
  /** The newest link of the seal chain. Only a home that has the data key keeps it. */
  readonly head: Head;
  /** When `ssnv init` made this home from answers. A home that was filled in by hand has none. */
  readonly 'set-up-at': number;
  /** When the worker last began its own periodic check of the seal chain. */
  readonly 'last-watch': number;
  readonly 'last-check': { readonly at: number; readonly findings: number };
}

export function readNote<Name extends keyof Notes>(
  home: string,
  name: Name,
): Notes[Name] | undefined {
  try {
    return JSON.parse(readFileSync(pathOf(home, name), 'utf8')) as Notes[Name];
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileProblem(`read ${pathOf(home, name)}`, error, 'Restore it from a backup of the home.');
  }
}

export function writeNote<Name extends keyof Notes>(
  home: string,
  name: Name,
  value: Notes[Name],
): void {
  const path = pathOf(home, name);
  const draft = `${path}.${randomBytes(6).toString('hex')}.tmp`;
  try {
    makePrivateFolder(dirname(path));
    writeFileSync(draft, `${JSON.stringify(value)}\n`, { mode: 0o600, flush: true });
    giveToFolderOwner(draft);
    renameSync(draft, path);
  } catch (error) {
    throw fileProblem(`write ${path}`, error, 'Let this account write to that folder.');
  }
}

function pathOf(home: string, name: keyof Notes): string {
  return join(home, 'record', `${name}.json`);
}
