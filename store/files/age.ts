import { createCipheriv, hkdfSync } from 'node:crypto';
import { Readable } from 'node:stream';

// Loaded when first needed, since most commands never open a key.
const library = (): Promise<typeof import('age-encryption')> => import('age-encryption');

const PIECE_BYTES = 2 ** 16;
const NONCE_BYTES = 16;
const TAG_BYTES = 16;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Encrypts in the age format. The library writes the header, which wraps the keys. The payload is
 * encrypted here, as age-encryption.org/v1 defines it, because the library's ChaCha20 is JavaScript
 * and several times slower than Node's.
 */
export async function* encrypt(
  content: Bytes,
  recipients: readonly string[],
): AsyncGenerator<Uint8Array> {
  const { opening, key } = await beginFile(recipients);
  yield opening;
  let count = 0;
  const encrypted = (plain: Buffer, isLast: boolean): Buffer[] => {
    const nonce = Buffer.alloc(12);
    nonce.writeUIntBE(count++, 5, 6);
    nonce[11] = Number(isLast);
    const cipher = createCipheriv('chacha20-poly1305', key, nonce, { authTagLength: TAG_BYTES });
    return [cipher.update(plain), cipher.final(), cipher.getAuthTag()];
  };
  // One buffer serves every piece. Each new buffer brings V8's next full collection nearer.
  const piece = Buffer.alloc(PIECE_BYTES);
  let filled = 0;
  for await (const bytes of content) {
    const ready: Buffer[] = [];
    for (let at = 0; at < bytes.length;) {
      // Even a full piece is held back until more bytes come. The last piece must be marked as last,
      // and may be empty only if the whole file is.
      if (filled === PIECE_BYTES) {
        ready.push(...encrypted(piece, false));
        filled = 0;
      }
      const taken = bytes.subarray(at, at + PIECE_BYTES - filled);
      piece.set(taken, filled);
      filled += taken.length;
      at += taken.length;
    }
    if (ready.length > 0) yield Buffer.concat(ready);
  }
  yield Buffer.concat(encrypted(piece.subarray(0, filled), true));
}

export async function* decrypt(content: Bytes, identity: string): AsyncGenerator<Uint8Array> {
  const decrypter = new (await library()).Decrypter();
  decrypter.addIdentity(identity);
  yield* await decrypter.decrypt(webStream(content));
}

export async function newKey(): Promise<{ identity: string; recipient: string }> {
  const identity = await (await library()).generateX25519Identity();
  return { identity, recipient: await recipientOf(identity) };
}

export async function recipientOf(identity: string): Promise<string> {
  return (await library()).identityToRecipient(identity);
}

/** Returns the bytes that precede a new file's payload, and the key to encrypt the payload with. */
async function beginFile(
  recipients: readonly string[],
): Promise<{ opening: Uint8Array; key: Buffer }> {
  const encrypter = new (await library()).Encrypter();
  for (const recipient of recipients) encrypter.addRecipient(recipient);
  let fileKey: Uint8Array | undefined;
  // This extra recipient adds nothing to the header. It only captures the library's file key.
  encrypter.addRecipient({
    wrapFileKey(key) {
      fileKey = key.slice();
      return [];
    },
  });
  const opening = (await encrypter.encrypt(new Uint8Array())).subarray(0, -TAG_BYTES);
  if (!fileKey || recipients.length === 0)
    throw new TypeError('The file has no key, or no recipient');
  const key = hkdfSync('sha256', fileKey, opening.subarray(-NONCE_BYTES), 'payload', 32);
  return { opening, key: Buffer.from(key) };
}

function webStream(content: Bytes): ReadableStream<Uint8Array> {
  return Readable.toWeb(Readable.from(content, { highWaterMark: 1 })) as ReadableStream<Uint8Array>;
}
