import { CHECK_SETUP } from '../actions.ts';
import type { Differences } from '../employees/differences.ts';
import type { ChangedEmployee, ImportOutcome, KnownSsn } from '../employees/import-outcome.ts';
import { Problem } from '../problem.ts';
import type { Role } from '../settings/people.ts';
import { say } from '../wording.ts';
import type { FeedEntry } from './entry.ts';

export type FileState =
  /** It may still be being written. */
  | 'arriving'
  /** In a feed of changes, an earlier file has not been taken yet. */
  | 'waiting'
  | 'held'
  | 'refused'
  | 'imported'
  | 'unchanged'
  | 'skipped'
  /** It was held or refused, and a later file has taken its place. */
  | 'replaced';

/** One version of a file, and what the feed has made of it. */
export interface FeedFile extends FeedEntry {
  readonly id: number;
  readonly state: FileState;
  /** When this size and time were first seen. */
  readonly seenAt: Date;
  /** Its place in the order of files. That is its own time, unless the time lies in the future. */
  readonly datedAt: Date;
  /** A keyed hash of its bytes, once it has been read to its end. */
  readonly digest: string | null;
  readonly counts: Counts | null;
  /** Why it is in its state, in whole sentences. It names no employee. */
  readonly reason: string;
  /** For a refused file, who can put it right. */
  readonly roles: readonly Role[];
}

export type Counts = Pick<ImportOutcome['counts'], 'added' | 'changed' | 'unchanged'>;

/** The first of the changes that a held file would make. */
export interface Preview {
  readonly changes: readonly ChangedEmployee[];
  readonly differences: Differences;
  /** The column that was taken for each field. */
  readonly columns: Readonly<Record<string, string | undefined>>;
  readonly ssnsAlreadyKnown: readonly KnownSsn[];
  readonly ssnsAlreadyKnownCount: number;
  readonly alerts: readonly string[];
}

/** The feed as the worker last left it. */
export interface FeedState {
  /** The folder or the URL, without a password. */
  readonly place: string;
  readonly everyMs: number;
  readonly setUpAt: Date;
  readonly lookedAt: Date | null;
  /** Why the last look failed, and since when looks have been failing. */
  readonly failure: string | null;
  readonly failedSince: Date | null;
}

export interface OpenFile extends FeedFile {
  readonly preview: Preview | null;
}

export interface FeedStatus extends FeedState {
  readonly payrollAsOf: Date | null;
  /** The latest few, newest first. */
  readonly files: readonly FeedFile[];
  /** Those that need a person, oldest first. */
  readonly open: readonly OpenFile[];
}

/** What one look found. It crosses a workflow, so it names no employee. */
export interface FeedReport {
  readonly files: readonly ReportedFile[];
  readonly failure: string | null;
}

export interface ReportedFile extends Partial<Counts> {
  readonly name: string;
  readonly outcome: Exclude<FileState, 'waiting'>;
  readonly reason: string;
}

export interface FeedDecision {
  readonly verdict: 'accept' | 'skip';
  readonly fileId: number;
  readonly actor: string;
}

export const NO_FEED = new Problem("The worker's settings have no feed.", {
  next: say`Add one as docs/feed.md describes, and check it with: ${CHECK_SETUP}`,
});

export function isTaken({ state }: FeedFile): boolean {
  return state === 'imported' || state === 'unchanged';
}

export function needsPerson({ state }: FeedFile): boolean {
  return state === 'held' || state === 'refused';
}

export function isUnread({ state }: FeedFile): boolean {
  return state === 'arriving' || state === 'waiting';
}

export function rowsIn({ added, changed, unchanged }: Counts): number {
  return added + changed + unchanged;
}

/** To a user, a file that waits for another is held too. Its reason tells the two apart. */
export function reported(file: FeedFile): ReportedFile {
  const outcome = file.state === 'waiting' ? 'held' : file.state;
  return { name: file.name, outcome, reason: file.reason, ...file.counts };
}
