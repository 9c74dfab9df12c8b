// A backup is a tar file, encrypted with age to the data key. Anyone who knows that key's public half
// can encrypt to it, so the last entry is an HMAC of the others, which needs the key itself.
import { createHmac, type Hmac, hkdfSync } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable, type Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { extract, pack } from 'tar-stream';
import { errorCode, Problem } from '../../domain/problem.ts';
import { decrypt, encrypt, type Bytes } from '../files/age.ts';
import { fileProblem } from '../files/file-errors.ts';
import type { DataKey } from '../home/data-key.ts';

export const INDEX = 'backup.json';
export const DUMP = 'ledger.sql';
export const ARCHIVE = 'archive/';
export const HOME = 'home/';
const HMAC = 'hmac.txt';

export interface Entry {
  readonly name: string;
  readonly size: number;
  readonly content: Bytes;
}

export function smallEntry(name: string, content: Buffer): Entry {
  return { name, size: content.length, content: [content] };
}

/** The bytes of a backup file that holds these entries. */
export async function* packBackup(
  entries: AsyncIterable<Entry>,
  key: DataKey,
): AsyncGenerator<Uint8Array> {
  const tar = pack();
  const add = ({ name, size, content }: Entry): Promise<void> =>
    pipeline(content, tar.entry({ name, size, mode: 0o600 }) as unknown as Writable);
  const fill = async (): Promise<void> => {
    const hmac = hmacWith(key);
    for await (const entry of entries) await add({ ...entry, content: through(hmac, entry) });
    await add(smallEntry(HMAC, Buffer.from(hmac.digest('hex'))));
    tar.finalize();
  };
  fill().catch((error: Error) => tar.destroy(error));
  yield* encrypt(tar as AsyncIterable<Uint8Array>, [key.recipient]);
}

/**
 * Shows each entry to `visit`, which must read its content to the end. The file is known to be whole
 * and genuine only once this has returned.
 */
export async function readBackup(
  path: string,
  key: DataKey,
  visit: (name: string, content: AsyncIterable<Uint8Array>) => Promise<void>,
): Promise<void> {
  const file = createReadStream(path);
  const tar = extract();
  let opened = false;
  let readFault: unknown;
  async function* decrypted(): AsyncGenerator<Uint8Array> {
    for await (const bytes of decrypt(file, key.identity)) {
      opened = true;
      yield bytes;
    }
  }
  const fed = pipeline(
    Readable.from(decrypted(), { objectMode: false }),
    tar as unknown as Writable,
  ).catch((error: unknown) => (readFault = error));

  const hmac = hmacWith(key);
  let isGenuine: boolean | undefined;
  let visitFault: unknown;
  try {
    for await (const entry of tar) {
      const { name, size = 0, type } = entry.header;
      const content = entry as AsyncIterable<Uint8Array>;
      if (type !== 'file' || !isSafe(name) || isGenuine !== undefined) throw notOurs(path);
      if (name === HMAC) isGenuine = (await text(content)) === hmac.digest('hex');
      else
        await visit(name, through(hmac, { name, size, content })).catch((error: unknown) => {
          if (!tar.destroyed) visitFault = error;
          throw error;
        });
    }
    await fed;
    if (readFault) throw readFault;
  } catch (error) {
    if (visitFault || error instanceof Problem) throw error;
    throw unreadable(path, error, opened);
  } finally {
    tar.destroy();
    file.destroy();
  }
  if (!isGenuine) throw notOurs(path);
}

/** Whether the name stays within the folder that it is unpacked into. */
function isSafe(name: string): boolean {
  if ([INDEX, DUMP, HMAC].includes(name)) return true;
  return (
    (name.startsWith(ARCHIVE) || name.startsWith(HOME)) &&
    name.split(/[/\\]/).every((part) => !['', '.', '..'].includes(part))
  );
}

function hmacWith({ identity }: DataKey): Hmac {
  return createHmac('sha256', Buffer.from(hkdfSync('sha256', identity, '', 'ssnv backup 1', 32)));
}

async function* through(hmac: Hmac, { name, size, content }: Entry): AsyncGenerator<Uint8Array> {
  hmac.update(JSON.stringify([name, size]));
  for await (const bytes of content) {
    hmac.update(bytes);
    yield bytes;
  }
}

function notOurs(path: string): Problem {
  return new Problem(`${path} was not made by \`ssnv backup\`, or was changed afterward.`, {
    next: 'Use another backup.',
  });
}

function unreadable(path: string, error: unknown, opened: boolean): unknown {
  if (/^E[A-Z]+$/.test(errorCode(error) ?? '')) return fileProblem(`read ${path}`, error);
  if (!opened && /no identity matched/.test(String(error)))
    return new Problem(`That data key does not open ${path}.`, {
      next: 'Use the key that the office had when the backup was made.',
    });
  return new Problem(`${path} is damaged or cut short, or is not a backup.`, {
    next: 'Copy it again, or use another backup.',
  });
}
