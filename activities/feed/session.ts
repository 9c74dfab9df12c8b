import type { FeedSettings } from '../../domain/feed/settings.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { FeedPlace } from '../../store/feed/place.ts';
import type { Database } from '../../store/mysql/pool.ts';

/** What the feed's activities work with while they hold its lock and are logged in. */
export interface FeedSession {
  readonly ledger: Database;
  readonly settings: Settings;
  readonly feed: FeedSettings;
  readonly place: FeedPlace;
}

export const FEED_LOCK = 'feed';
