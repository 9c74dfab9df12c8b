import { placeName } from '../../domain/feed/settings.ts';
import { scheduledInterval } from '../../store/feed/schedule.ts';
import { feedState } from '../../store/feed/state.ts';
import type { Routine } from '../routine.ts';

/** Also restores the feed's Schedule if Temporal has lost it. */
export const FEED_UPKEEP: Routine = {
  workflowType: 'feedUpkeep',
  title: "Upkeep of the feed's schedule",
  every: () => 20_000,
  async isDue(sql, settings, temporal) {
    const { feed } = settings;
    const state = await feedState(sql);
    if (!feed) return state !== undefined;
    return (
      state?.place !== placeName(feed) ||
      (await scheduledInterval(temporal, settings)) !== feed.every
    );
  },
};
