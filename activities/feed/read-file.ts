import { createHash, type Hash } from 'node:crypto';
import { isSameVersion } from '../../domain/feed/entry.ts';
import type { FeedFile } from '../../domain/feed/file.ts';
import { exportIn } from '../../store/feed/content.ts';
import type { FeedSession } from './session.ts';

export interface ReadFile {
  /** Decrypted, and in memory only. */
  readonly content: Buffer;
  readonly digest: string;
}

export async function readFeedFile(session: FeedSession, file: FeedFile): Promise<ReadFile> {
  const hash = createHash('sha256');
  async function* hashed(): AsyncGenerator<Buffer> {
    for await (const bytes of session.place.read(file.name)) {
      hash.update(bytes);
      yield bytes;
    }
  }
  const content = await exportIn(file.name, hashed(), session.feed.pgp);
  return { content, digest: keyed(session, hash) };
}

export async function isStillThere({ place }: FeedSession, file: FeedFile): Promise<boolean> {
  return isSameVersion(file, await place.stat(file.name));
}

/** Finds a file that was rewritten with the same size and time. */
export async function hasOtherContent(session: FeedSession, file: FeedFile): Promise<boolean> {
  const hash = createHash('sha256');
  for await (const bytes of session.place.read(file.name)) hash.update(bytes);
  return digestsDiffer(file.digest, keyed(session, hash));
}

/** Digests under two data keys cannot be compared, so a change of key is not a change of content. */
export function digestsDiffer(earlier: string | null, later: string): boolean {
  return earlier?.split(':')[0] === later.split(':')[0] && earlier !== later;
}

/** A plain hash of a file with one employee would let anyone who sees it test guesses at the SSN. */
function keyed({ ledger }: FeedSession, hash: Hash): string {
  const keys = ledger.keyring.requireKeys();
  const keyId = keys.mac(['feed key']).slice(0, 8);
  return `${keyId}:${keys.mac(['feed file', hash.digest('hex')])}`;
}
