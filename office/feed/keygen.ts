import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { keysFolder } from '../../store/home/home.ts';
import type { HomeConnections } from '../home-connections.ts';

export interface FeedKey {
  readonly path: string;
  /** The armored public half, for the sender. */
  readonly publicKey: string;
  /** False if the key was there already. */
  readonly created: boolean;
  /** Whether the feed's settings name this key. */
  readonly inSettings: boolean;
}

/** Makes the feed's PGP key unless there is one, so it also serves to show the public half again. */
export async function makeFeedKey({ home, settings }: HomeConnections): Promise<FeedKey> {
  const named = settings.feed?.pgp?.key;
  const path = resolve(home, named ?? join(keysFolder(home), 'feed.asc'));
  const created = !existsSync(path);
  const { createFeedKey } = await import('../../store/feed/pgp.ts');
  const publicKey = await createFeedKey(path, 'ssnv payroll feed');
  return { path, publicKey, created, inSettings: named !== undefined };
}
