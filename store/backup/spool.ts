import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Entry } from './backup-file.ts';

const CIPHER = 'aes-256-gcm';

/**
 * A tar file gives an entry's size before its content, and a dump's size is known only at its end.
 * So the content waits in a file that has no name, encrypted with a key that is only in memory.
 */
export async function withSpooled<T>(
  content: AsyncIterable<Buffer>,
  folder: string,
  work: (spooled: Omit<Entry, 'name'>) => Promise<T>,
): Promise<T> {
  const key = randomBytes(32);
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const path = join(folder, `.ssnv-${randomBytes(6).toString('hex')}.tmp`);
  const file = await open(path, 'wx+', 0o600);

  async function* encrypted(): AsyncGenerator<Buffer> {
    for await (const bytes of content) yield cipher.update(bytes);
    cipher.final();
  }
  async function* decrypted(): AsyncGenerator<Buffer> {
    const decipher = createDecipheriv(CIPHER, key, nonce).setAuthTag(cipher.getAuthTag());
    for await (const bytes of file.createReadStream({ start: 0, autoClose: false }))
      yield decipher.update(bytes as Buffer);
    decipher.final();
  }

  try {
    await rm(path);
    await writeFile(file, encrypted());
    return await work({ size: (await file.stat()).size, content: decrypted() });
  } finally {
    await file.close();
  }
}
