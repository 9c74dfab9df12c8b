import { bySafeName, nameMatcher } from '../../domain/feed/entry.ts';
import type { FeedSettings } from '../../domain/feed/settings.ts';
import { feedFolder } from './folder.ts';
import type { FeedPlace } from './place.ts';

/**
 * Logs in and lists the folder once, for all of `work`. The place that it gets has only the files that
 * `feed.match` takes, oldest first and under their safe names.
 */
export async function withFeedPlace<T>(
  feed: FeedSettings,
  work: (place: FeedPlace) => Promise<T>,
): Promise<T> {
  // The SSH library is loaded only for a feed that needs it.
  const place =
    feed.folder === undefined
      ? await (await import('./sftp.ts')).connectSftp(feed)
      : feedFolder(feed.folder);
  try {
    const matches = nameMatcher(feed.match);
    const entries = bySafeName((await place.list()).filter(({ name }) => matches(name)));
    const realName = (name: string): string => entries.get(name)?.name ?? name;
    return await work({
      list: async () => [...entries].map(([name, entry]) => ({ ...entry, name })),
      stat: async (name) => (entries.has(name) ? place.stat(realName(name)) : undefined),
      read: (name) => place.read(realName(name)),
      remove: (name) => place.remove(realName(name)),
      close: () => place.close(),
    });
  } finally {
    await place.close();
  }
}
