// The feed as the worker last left it. Other machines have no feed in their settings, and read this.
import type { FeedState } from '../../domain/feed/file.ts';
import { placeName, type FeedSettings } from '../../domain/feed/settings.ts';
import { audit } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';
import { clipped } from '../mysql/text.ts';

/** Undefined if the office has no feed. */
export async function feedState(sql: Sql): Promise<FeedState | undefined> {
  const row = await sql.row<FeedState>(
    `SELECT place, every_ms AS everyMs, set_up_at AS setUpAt, looked_at AS lookedAt, failure,
       failed_since AS failedSince FROM feed_state`,
  );
  return row && { ...row, everyMs: Number(row.everyMs) };
}

export async function saveFeedSettings(sql: Sql, feed: FeedSettings): Promise<void> {
  await sql.run(
    `INSERT INTO feed_state (id, place, every_ms, set_up_at) VALUES (1, ?, ?, ?)
     ON DUPLICATE KEY UPDATE place = VALUES(place), every_ms = VALUES(every_ms)`,
    [placeName(feed), feed.every, new Date()],
  );
}

export async function noteLook(sql: Sql, failure: string | null): Promise<void> {
  const now = new Date();
  const isFailing = failure !== null;
  const wasFailing = Boolean((await feedState(sql))?.failedSince);
  await sql.transaction(async (own) => {
    await own.run(
      'UPDATE feed_state SET looked_at = ?, failure = ?, failed_since = IF(?, COALESCE(failed_since, ?), NULL)',
      [now, failure && clipped(failure), isFailing, now],
    );
    if (isFailing !== wasFailing)
      await audit(own, { event: isFailing ? 'feed-failed' : 'feed-recovered' });
  });
}

export async function clearFeedState(sql: Sql): Promise<void> {
  await sql.run('DELETE FROM feed_state');
}
