/// <reference lib="es2024.arraybuffer" />
import type { Problem } from '../../domain/problem.ts';
import { beyondLimit, LIMITS } from '../reader/limits.ts';

const STEP_BYTES = 2 ** 22;

export function maxContentBytes(): number {
  return LIMITS.textMegabytes * 2 ** 20;
}

export function tooLarge(name: string): Problem {
  return beyondLimit(name, `its content is larger than ${LIMITS.textMegabytes} MB`);
}

/**
 * Joins pieces whose total size is not known, up to the reader's limit. `Buffer.concat` would hold
 * everything twice. A resizable buffer grows in place, and gives memory back as soon as it shrinks.
 */
export async function gather(name: string, pieces: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const limit = maxContentBytes();
  const space = new ArrayBuffer(0, { maxByteLength: limit });
  let size = 0;
  try {
    for await (const piece of pieces) {
      const end = size + piece.length;
      if (end > limit) throw tooLarge(name);
      if (end > space.byteLength) space.resize(Math.min(end + STEP_BYTES, limit));
      new Uint8Array(space).set(piece, size);
      size = end;
    }
    // Not all of Node's functions take a resizable buffer, so the content moves to an ordinary one.
    const content = Buffer.allocUnsafeSlow(size);
    for (let end = size; end > 0; end -= STEP_BYTES) {
      const start = Math.max(0, end - STEP_BYTES);
      content.set(new Uint8Array(space, start, end - start), start);
      space.resize(start);
    }
    return content;
  } finally {
    space.resize(0);
  }
}
