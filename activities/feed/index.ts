import { deleteFeedSchedule, setFeedSchedule } from '../../store/feed/schedule.ts';
import { clearFeedState, saveFeedSettings } from '../../store/feed/state.ts';
import type { Services } from '../services.ts';
import { decideOnFeedFile } from './decide.ts';
import { lookAtFeed } from './look.ts';

export const FEED_REQUESTS = { lookAtFeed, decideOnFeedFile, applyFeedSettings };

/** While the Schedule may exist, the ledger has a row for the feed. The order here keeps that true. */
async function applyFeedSettings({ ledger, settings, temporal }: Services): Promise<void> {
  if (settings.feed) {
    await saveFeedSettings(ledger, settings.feed);
    await setFeedSchedule(temporal, settings, settings.feed.every);
  } else {
    await deleteFeedSchedule(temporal, settings);
    await clearFeedState(ledger);
  }
}
