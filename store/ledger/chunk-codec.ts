import { createCipheriv, createDecipheriv, randomBytes, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';

const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);
// Each `chunkSize` is just above a chunk's usual size, which saves trips to the thread pool.
const FAST = {
  params: { [constants.BROTLI_PARAM_QUALITY]: 0, [constants.BROTLI_PARAM_LGWIN]: 18 },
  chunkSize: 1 << 18,
};
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export interface Seal {
  readonly key: KeyObject;
  /** The chunk's place, which is authenticated so that chunks cannot be swapped. */
  readonly place: string;
}

/** Brotli, and then with a seal: nonce, AES-256-GCM ciphertext, tag. */
export async function encodeChunk(content: Buffer, seal?: Seal): Promise<Buffer> {
  const packed = await compress(content, FAST);
  if (!seal) return packed;
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', seal.key, nonce).setAAD(Buffer.from(seal.place));
  return Buffer.concat([nonce, cipher.update(packed), cipher.final(), cipher.getAuthTag()]);
}

export async function decodeChunk(stored: Buffer, seal?: Seal): Promise<Buffer> {
  if (!seal) return decompress(stored, { chunkSize: 700_000 });
  const decipher = createDecipheriv('aes-256-gcm', seal.key, stored.subarray(0, NONCE_BYTES), {
    authTagLength: TAG_BYTES,
  })
    .setAAD(Buffer.from(seal.place))
    .setAuthTag(stored.subarray(-TAG_BYTES));
  return decodeChunk(
    Buffer.concat([decipher.update(stored.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]),
  );
}
