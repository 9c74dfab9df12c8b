// Only its owner can read a file of the home or the archive. If root's command kept the files that it
// writes there, the worker could no longer read them. So they go to whoever owns their folder.
import { existsSync, lchownSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

export function makePrivateFolder(folder: string): void {
  if (existsSync(folder)) return;
  makePrivateFolder(dirname(folder));
  // `recursive` forgives another process for making it first.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  giveToFolderOwner(folder);
}

export function giveToFolderOwner(path: string): void {
  if (process.geteuid?.() !== 0) return;
  const { uid, gid } = statSync(dirname(path));
  try {
    if (uid !== 0) lchownSync(path, uid, gid);
  } catch {
    // In some containers and on some shares, even root cannot give a file away.
  }
}
