import { patched, sleep } from '@temporalio/workflow';
import type { Looked } from '../activities/feed/look.ts';
import type { FeedDecision, FeedReport, ReportedFile } from '../domain/feed/file.ts';
import { onRequest } from './activities.ts';
import type { Answered } from './definitions.ts';
import { bestEffort, orFailure } from './failures.ts';

/** A file that is still growing after this many looks is left to the next scheduled one. */
const MOST_LOOKS = 10;

/** Imports the new files in payroll's feed. The answer is null if the office has no feed. */
export async function payrollFeed({ waitForArriving = false } = {}): Promise<
  Answered<FeedReport | null>
> {
  return orFailure(() => (waitForArriving ? lookUntilSettled() : look()));
}

/** Accepts or skips a file, and then takes the files that have waited for it. */
export async function feedDecision(
  decision: FeedDecision,
): Promise<Answered<{ file: ReportedFile; later: FeedReport | null }>> {
  return orFailure(async () => {
    const file = await onRequest(`Carry out "${decision.verdict}"`).decideOnFeedFile(decision);
    await passCorrectionsToCases([file]);
    return { file, later: await look() };
  });
}

/** Creates, changes or deletes the feed's Schedule, so that it agrees with the settings. */
export async function feedUpkeep(): Promise<Answered<void>> {
  return orFailure(() => onRequest("Apply the feed's settings").applyFeedSettings());
}

export async function lookUntilSettled(): Promise<FeedReport | null> {
  for (let looks = 1; ; looks++) {
    const looked = await look();
    if (!looked || looked.againInMs === null || looks === MOST_LOOKS) return looked;
    await sleep(Math.max(looked.againInMs, 1000), { summary: 'Let the new files settle' });
  }
}

async function look(): Promise<Looked | null> {
  const looked = await onRequest('Take the new files').lookAtFeed();
  await passCorrectionsToCases(looked?.files ?? []);
  return looked;
}

/** Nobody sees the feed import a file, so nobody knows to ask for this. */
async function passCorrectionsToCases(files: readonly ReportedFile[]): Promise<void> {
  if (files.some(({ outcome }) => outcome === 'imported') && patched('feed-refreshes-cases'))
    await bestEffort(onRequest('Compare the open cases with payroll').refreshCases());
}
