import { SEE_FEED } from '../../domain/actions.ts';
import {
  NO_FEED,
  type FeedDecision,
  type FeedFile,
  type FeedReport,
  type FeedState,
  type FeedStatus,
  type OpenFile,
  type ReportedFile,
} from '../../domain/feed/file.ts';
import { placeName, type FeedSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { say } from '../../domain/wording.ts';
import { latestFeedFiles, openFeedFiles, previewOf } from '../../store/feed/files.ts';
import { feedState } from '../../store/feed/state.ts';
import { payrollAsOf } from '../../store/source/last-import.ts';
import type { ActionContext } from '../context.ts';
import { requestFromWorker } from '../worker-request.ts';

const LISTED = 20;

/** Null if the office has no feed. */
export async function feedStatus(context: ActionContext): Promise<FeedStatus | null> {
  const { ledger, settings } = context;
  const state = (await feedState(ledger)) ?? notLookedAtYet(settings.feed);
  if (!state) return null;
  return {
    ...state,
    payrollAsOf: await payrollAsOf(ledger, settings),
    files: await latestFeedFiles(ledger, LISTED),
    open: await openFiles(context),
  };
}

/** Has the worker look at the feed now. */
export async function runFeed(context: ActionContext): Promise<FeedReport> {
  const request = { workflowType: 'payrollFeed', title: 'Look at the payroll feed' } as const;
  const report = await requestFromWorker<FeedReport | null>(context, request, []);
  if (!report) throw NO_FEED;
  return report;
}

/** The held or refused file of this name, if the verdict can apply to it. */
export async function fileToDecide(
  context: ActionContext,
  name: string,
  verdict: FeedDecision['verdict'],
): Promise<OpenFile> {
  const open = await openFiles(context);
  const file = open.findLast((each) => each.name === name);
  if (!file)
    throw new Problem(`The feed has no file named ${maskSsns(name)} that waits for a decision.`, {
      next: say`If it waits for an earlier file, decide on that one. See the files with: ${SEE_FEED}`,
    });
  if (verdict === 'accept' && file.state === 'refused')
    throw new Problem(`${file.name} was refused, so it cannot be accepted.\n${file.reason}`, {
      next: 'Have a corrected file sent, or skip this one.',
    });
  return file;
}

export async function decideOnFile(
  context: ActionContext,
  { id }: Pick<FeedFile, 'id'>,
  verdict: FeedDecision['verdict'],
): Promise<{ file: ReportedFile; later: FeedReport | null }> {
  const decision: FeedDecision = {
    verdict,
    fileId: id,
    actor: await context.caller.nameAs('clerk'),
  };
  const request = {
    workflowType: 'feedDecision',
    title: 'Decision on a file of the feed',
  } as const;
  return requestFromWorker(context, request, [decision]);
}

async function openFiles({ ledger }: ActionContext): Promise<OpenFile[]> {
  const files = await openFeedFiles(ledger);
  return Promise.all(
    files.map(async (file) => ({ ...file, preview: await previewOf(ledger, file) })),
  );
}

/** The worker notices a new feed within seconds. Until then, only its own home knows of it. */
function notLookedAtYet(feed: FeedSettings | undefined): FeedState | undefined {
  const unknown = { setUpAt: new Date(), lookedAt: null, failure: null, failedSince: null };
  return feed && { ...unknown, place: placeName(feed), everyMs: feed.every };
}
