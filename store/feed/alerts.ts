import type { Sql } from '../mysql/pool.ts';
import { openFeedFiles } from './files.ts';
import { feedState } from './state.ts';

/** What a review or a report must say, because it may lack changes that the feed did not bring in. */
export async function feedAlerts(sql: Sql): Promise<string[]> {
  const state = await feedState(sql);
  if (!state) return [];
  const alerts = state.failure === null ? [] : ['The last look at the payroll feed failed.'];
  const newest = (await openFeedFiles(sql)).at(-1);
  if (newest) alerts.push(`The payroll feed has ${newest.state} the file ${newest.name}.`);
  return alerts.map((alert) => `${alert} The latest hires and changes may be missing.`);
}
