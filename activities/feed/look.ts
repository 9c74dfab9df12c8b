import { setTimeout as sleep } from 'node:timers/promises';
import { oldestFirst } from '../../domain/feed/entry.ts';
import {
  isTaken,
  isUnread,
  needsPerson,
  reported,
  type FeedFile,
  type FeedReport,
} from '../../domain/feed/file.ts';
import { hasEveryone } from '../../domain/feed/settings.ts';
import { ColumnQuestion } from '../../domain/file-declaration.ts';
import { asProblem, type Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { deskText } from '../../domain/wording.ts';
import { judgeFeedFile, openFeedFiles, type Judgment } from '../../store/feed/files.ts';
import { withFeedPlace } from '../../store/feed/open-place.ts';
import { noteLook, saveFeedSettings } from '../../store/feed/state.ts';
import { audit } from '../../store/ledger/audit.ts';
import { MysqlProblem } from '../../store/mysql/errors.ts';
import { holdingLock } from '../../store/mysql/locks.ts';
import type { Services } from '../services.ts';
import { importFeedFile } from './import-file.ts';
import { isStillThere, readFeedFile } from './read-file.ts';
import { FEED_LOCK, type FeedSession } from './session.ts';
import { takeStock, type Stock } from './take-stock.ts';

/** How long a file with an old time is watched, in case its sender's clock is behind. */
const SECOND_GLANCE_MS = 1000;

const CHOOSE_COLUMNS =
  'Import this file once at the desk, under Employees, and choose its columns there. The feed then reads every file with these headings the same way.';

export interface Looked extends FeedReport {
  /** When the files that are arriving may have settled. Null if there are none. */
  readonly againInMs: number | null;
}

/**
 * Takes every new file that is ready. Returns null if the office has no feed. A server or folder that
 * fails is reported and not thrown: Temporal would try again, and wrong passwords lock an account.
 */
export async function lookAtFeed({ ledger, settings }: Services): Promise<Looked | null> {
  const { feed } = settings;
  if (!feed) return null;
  return holdingLock(ledger, FEED_LOCK, async () => {
    await saveFeedSettings(ledger, feed);
    const startedAt = new Date();
    const handled: FeedFile[] = [];
    let failure: string | null = null;
    try {
      await withFeedPlace(feed, (place) => look({ ledger, settings, feed, place }, handled));
    } catch (error) {
      if (error instanceof MysqlProblem) throw error;
      failure = maskSsns(asProblem(error).fullText);
    }
    await noteLook(ledger, failure);
    // A full export in this look may have cleared the files that earlier looks held or refused.
    const open = new Set((await openFeedFiles(ledger)).map(({ id }) => id));
    const files = handled.filter(
      (file) => !needsPerson(file) || open.has(file.id) || file.seenAt >= startedAt,
    );
    const isArriving = failure === null && handled.some(({ state }) => state === 'arriving');
    return { files: files.map(reported), failure, againInMs: isArriving ? feed.settleFor : null };
  });
}

/** Adds each file to `handled` as it goes, so that a failure halfway does not hide what was imported. */
async function look(session: FeedSession, handled: FeedFile[]): Promise<void> {
  const { ledger, feed } = session;
  const stock = await takeStock(session);
  const queue = [...stock.present, ...stock.gone]
    .filter((file) => isUnread(file) || needsPerson(file))
    .toSorted((a, b) => a.datedAt.getTime() - b.datedAt.getTime() || oldestFirst(a, b));
  const hasSettled = await settledIn(session, stock, queue);

  let blocker: FeedFile | undefined;
  for (const file of queue) {
    let judged = file;
    if (blocker && isUnread(file)) {
      const reason = `It waits for the earlier file ${blocker.name}.`;
      judged = await judgeFeedFile(ledger, file, { state: 'waiting', reason });
    } else if (!hasSettled(file)) {
      judged = await judgeFeedFile(ledger, file, { state: 'arriving' });
    } else if (!blocker && file.state !== 'held' && !stock.gone.includes(file)) {
      // A refused file is tried again, because its cause may have been in the settings.
      judged = await take(session, file);
    }
    handled.push(judged);
    if (!hasEveryone(feed) && !isTaken(judged)) blocker ??= judged;
  }

  if (feed.deleteAfterImport) await deleteTaken(session, [...stock.present, ...handled]);
}

/** A file has settled if it was seen standing still for `settleFor`, or if its own time says so. */
async function settledIn(
  { feed }: FeedSession,
  { growing }: Stock,
  queue: readonly FeedFile[],
): Promise<(file: FeedFile) => boolean> {
  const cutoff = new Date(Date.now() - feed.settleFor);
  const wasSeenStill = (file: FeedFile): boolean => !isUnread(file) || file.seenAt <= cutoff;
  const looksOld = (file: FeedFile): boolean => file.modifiedAt <= cutoff && !growing.has(file.id);
  // `take` looks at the file again after this pause.
  if (queue.some((file) => !wasSeenStill(file) && looksOld(file)))
    await sleep(Math.min(SECOND_GLANCE_MS, feed.settleFor));
  return (file) => wasSeenStill(file) || looksOld(file);
}

async function take(session: FeedSession, file: FeedFile): Promise<FeedFile> {
  const { ledger } = session;
  const stillArriving = (): Promise<FeedFile> => judgeFeedFile(ledger, file, { state: 'arriving' });
  let isRead = false;
  try {
    const read = await readFeedFile(session, file);
    if (!(await isStillThere(session, file))) return await stillArriving();
    isRead = true;
    return await audited(session, file, await importFeedFile(session, file, read));
  } catch (error) {
    const problem = asProblem(error);
    if (problem.transient || problem instanceof MysqlProblem) throw problem;
    if (!(await isStillThere(session, file))) return stillArriving();
    const refusal = refusalFor(problem, isRead);
    return audited(session, file, await judgeFeedFile(ledger, file, refusal));
  }
}

function refusalFor(problem: Problem, isRead: boolean): Judgment {
  const { message, next = '', fullText } = problem;
  // Keys and permissions are for ops to put right. A clerk can also act on what a file holds.
  if (!isRead) return { state: 'refused', reason: maskSsns(fullText), roles: ['operator'] };
  // The feed takes no flags, so its advice is worded as for the desk.
  const advice = problem instanceof ColumnQuestion ? CHOOSE_COLUMNS : deskText(next);
  const reason = maskSsns(`${message}\n${advice}`.trim());
  return { state: 'refused', reason, roles: ['clerk', 'operator'] };
}

async function audited(
  { ledger }: FeedSession,
  before: FeedFile,
  after: FeedFile,
): Promise<FeedFile> {
  if (needsPerson(after) && after.state !== before.state) {
    const detail = `${after.name}: ${after.reason}`;
    await audit(ledger, { event: `feed-${after.state}`, detail });
  }
  return after;
}

/** This also deletes a file that an earlier look imported just before its worker died. */
async function deleteTaken(session: FeedSession, files: readonly FeedFile[]): Promise<void> {
  for (const file of files.filter(isTaken))
    if (await isStillThere(session, file)) await session.place.remove(file.name);
}
