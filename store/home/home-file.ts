import { dirname } from 'node:path';
import { makePrivateFolder } from '../files/folder-owner.ts';
import { writeWholeFile } from '../files/whole-file.ts';

/** Writes a file that the worker must be able to read, and makes its folder if that is missing. */
export async function writeHomeFile(
  path: string,
  content: string | Uint8Array,
  { replace = false } = {},
): Promise<boolean> {
  makePrivateFolder(dirname(path));
  return writeWholeFile(path, content, { replace, forFolderOwner: true });
}
