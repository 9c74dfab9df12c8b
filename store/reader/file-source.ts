import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Problem } from '../../domain/problem.ts';
import type { SentFile } from '../files/sent-file.ts';

const PIECE_BYTES = 2 ** 16;
const HEAD_BYTES = 2 ** 14;

/** A file on disk, or one that was uploaded and must never reach the disk. It can be read again and again. */
export interface FileSource {
  /** As the user knows it, for messages. */
  readonly path: string;
  readonly size: number;
  bytes(): AsyncIterable<Buffer>;
}

export async function fileSourceOf(
  file: string | SentFile,
  next = 'Name a CSV or .xlsx file.',
): Promise<FileSource> {
  if (typeof file !== 'string')
    return { path: file.name, size: file.content.length, bytes: () => inPieces(file.content) };
  const info = await stat(file);
  if (info.isFile()) return { path: file, size: info.size, bytes: () => createReadStream(file) };
  throw new Problem(`${file} is ${info.isDirectory() ? 'a directory' : 'not a regular file'}.`, {
    next,
  });
}

export function nameOf(file: string | SentFile): string {
  return typeof file === 'string' ? file : file.name;
}

export async function headOf(source: FileSource): Promise<Buffer> {
  for await (const bytes of source.bytes()) return bytes.subarray(0, HEAD_BYTES + 1);
  return Buffer.of();
}

async function* inPieces(content: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < content.length; at += PIECE_BYTES) {
    // Let the event loop run. Reading from memory never waits, so it would block the worker's
    // heartbeats.
    await nextTurn();
    yield content.subarray(at, at + PIECE_BYTES);
  }
}
