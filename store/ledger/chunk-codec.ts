import { createCipheriv, createDecipheriv, randomBytes, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, brotliDecompressSync, constants } from 'node:zlib';

const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);
// Each `chunkSize` is just above a chunk's usual size, which saves trips to the thread pool.
const FAST = {
  params: { [constants.BROTLI_PARAM_QUALITY]: 0, [constants.BROTLI_PARAM_LGWIN]: 18 },
  chunkSize: 1 << 18,
};
const USUAL_SHRINKAGE = 5;
// Below this size, handing the work to another thread takes longer than doing it here.
const QUICKER_HERE_BYTES = 40_000;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export interface Encryption {
  readonly key: KeyObject;
  /**
   * The chunk's batch, kind and number. They are authenticated, so that chunks cannot be swapped.
   */
  readonly place: string;
}

/**
 * Compresses with Brotli. With `encryption`, the result is a nonce, the AES-256-GCM ciphertext and
 * its tag.
 */
export async function encodeChunk(content: Buffer, encryption?: Encryption): Promise<Buffer> {
  const packed = await compress(content, FAST);
  return encryption ? encrypted(packed, encryption) : packed;
}

export async function decodeChunk(stored: Buffer, encryption?: Encryption): Promise<Buffer> {
  const packed = opened(stored, encryption) ?? Buffer.of();
  const options = { chunkSize: 1024 + packed.length * USUAL_SHRINKAGE };
  return packed.length < QUICKER_HERE_BYTES
    ? brotliDecompressSync(packed, options)
    : decompress(packed, options);
}

export function encrypted(packed: Buffer, { key, place }: Encryption): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(place));
  return Buffer.concat([nonce, cipher.update(packed), cipher.final(), cipher.getAuthTag()]);
}

/**
 * Decrypts a chunk, but does not decompress it. Undefined if it was altered or the key is wrong.
 */
export function opened(stored: Buffer, encryption: Encryption | undefined): Buffer | undefined {
  if (!encryption) return stored;
  try {
    const decipher = createDecipheriv(
      'aes-256-gcm',
      encryption.key,
      stored.subarray(0, NONCE_BYTES),
      { authTagLength: TAG_BYTES },
    )
      .setAAD(Buffer.from(encryption.place))
      .setAuthTag(stored.subarray(-TAG_BYTES));
    const packed = decipher.update(stored.subarray(NONCE_BYTES, -TAG_BYTES));
    // In GCM, this only checks the tag, and gives no more bytes.
    decipher.final();
    return packed;
  } catch {
    return undefined;
  }
}
