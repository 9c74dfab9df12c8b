import { placeName, type FeedSettings } from '../../domain/feed/settings.ts';
import { plural } from '../../domain/words.ts';
import { withFeedPlace } from '../../store/feed/open-place.ts';

/** Opens the keys, logs in and lists the folder. It imports nothing. */
export async function checkFeed(feed: FeedSettings): Promise<string> {
  if (feed.pgp) await (await import('../../store/feed/pgp-keys.ts')).pgpKeyExpiries(feed.pgp);
  const entries = await withFeedPlace(feed, (place) => place.list());
  return `${placeName(feed)} has ${plural(entries.length, 'file')} that feed.match takes`;
}
