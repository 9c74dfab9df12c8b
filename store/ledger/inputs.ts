// Packs the rows that a command has read from a file, to hand them to the worker. The signed
// request to start the run includes their hash, so nobody can substitute other rows.
import { randomBytes } from 'node:crypto';
import { Problem } from '../../domain/problem.ts';
import { sha256 } from '../files/sha256.ts';
import { decodeChunk, encodeChunk } from './chunk-codec.ts';

const LENGTH_BYTES = 4;

export interface PackedInput {
  readonly content: Buffer;
  readonly hash: string;
}

export interface UnpackedInput<Terms, Row> {
  readonly terms: Terms;
  pages(): AsyncGenerator<Row[]>;
}

/** `terms` may be a function, for terms that are known only after all the pages have been read. */
export async function packInput(
  terms: object | (() => object),
  pages: AsyncIterable<readonly unknown[]> | Iterable<readonly unknown[]>,
): Promise<PackedInput> {
  const pieces: Buffer[] = [];
  for await (const page of pages) pieces.push(...(await framed(page)));
  const head = await framed({
    // The hash goes into Temporal's history. Without a salt, someone could use it to test guesses
    // at the SSNs in a small file.
    salt: randomBytes(16).toString('hex'),
    terms: typeof terms === 'function' ? terms() : terms,
  });
  const content = Buffer.concat([...head, ...pieces]);
  return { content, hash: sha256(content) };
}

export async function unpackInput<Terms, Row>({
  content,
  hash,
}: PackedInput): Promise<UnpackedInput<Terms, Row>> {
  if (sha256(content) !== hash)
    throw new Problem('What was handed to the worker is not what the command sent.', {
      next: 'Give the command with the file again.',
    });
  const frames: Buffer[] = [];
  for (let at = 0; at < content.length;) {
    const start = at + LENGTH_BYTES;
    at = start + content.readUInt32BE(at);
    frames.push(content.subarray(start, at));
  }
  return {
    terms: (await parsed<{ terms: Terms }>(frames[0] ?? content)).terms,
    async *pages() {
      for (const frame of frames.slice(1)) yield parsed<Row[]>(frame);
    },
  };
}

async function framed(value: unknown): Promise<Buffer[]> {
  // Copied, because the compressor's result keeps a much larger buffer alive.
  const packed = Buffer.from(await encodeChunk(Buffer.from(JSON.stringify(value))));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(packed.length);
  return [length, packed];
}

async function parsed<T>(frame: Buffer): Promise<T> {
  return JSON.parse((await decodeChunk(frame)).toString()) as T;
}
