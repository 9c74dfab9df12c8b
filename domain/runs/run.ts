import { Problem, type ProblemData } from '../problem.ts';
import { alteredProblem } from '../integrity.ts';
import { say } from '../wording.ts';

/** What a run is started for. A job adds what else it needs to know. */
export interface RunSubject {
  readonly kind: string;
}

/** The subject of a run whose input is stored in the ledger for the worker to read. */
export interface SubjectWithInput extends RunSubject {
  /** The input's SHA-256, which the starter signs. */
  readonly input: string;
}

export type EndState = 'completed' | 'rejected' | 'expired' | 'cancelled';
export type RunState =
  'selecting' | 'awaiting-approval' | 'delivering' | 'needs-attention' | EndState;

export type Verdict = 'approved' | 'rejected' | 'expired';

/**
 * Each step, the state that a run is in while the step works, and what it is then doing. The
 * terminal, the desk and Temporal's UI show `doing`, so it must be true of every job with the step.
 */
export const STEPS = {
  select: { state: 'selecting', doing: 'Selecting' },
  'request-approval': { state: 'selecting', doing: 'Asking for approval' },
  reserve: { state: 'delivering', doing: 'Checking against other runs' },
  print: { state: 'delivering', doing: 'Making the printed copies' },
  write: { state: 'delivering', doing: 'Writing' },
  archive: { state: 'delivering', doing: 'Archiving' },
  record: { state: 'delivering', doing: 'Making the run final' },
  apply: { state: 'delivering', doing: 'Applying' },
  notify: { state: 'delivering', doing: 'Emailing' },
} as const satisfies Record<string, { state: RunState; doing: string }>;

export type StepName = keyof typeof STEPS;

export interface StepFailure {
  readonly step: StepName;
  /** The cause and the next step, as a terminal gives them. */
  readonly message: string;
  readonly problem?: ProblemData;
}

/** A failure as the ledger keeps it for a parked run. */
export interface ParkedFailure extends StepFailure {
  /**
   * When the run will try its step again, in ISO 8601, or null if it will not. Absent if the run
   * parked under 0.2.0 or earlier.
   */
  readonly nextTryAt?: string | null;
}

/** The type of the failure that an activity raises when the ledger says its run is over. */
export const RUN_ENDED = 'RunEnded';

export interface Counts {
  read: number;
  selected: number;
  written: number;
  held: number;
  edited: number;
}

export interface Part {
  readonly name: string;
  readonly records: number;
  readonly sha256: string;
  /**
   * The file is so small that its content could be guessed from a plain hash, so the run's secret
   * salt is hashed ahead of it.
   */
  readonly salted?: true;
  /** A printed copy. It is made from the batch after approval, so the digest does not cover it. */
  readonly printed?: true;
}

/**
 * Describes the batch that a run selected. Each job adds fields of its own. The summary stays in
 * the ledger after the batch is purged.
 */
export interface BatchSummary {
  /** SHA-256 of the parts' bytes, joined. Null when there is nothing to send. */
  readonly digest: string | null;
  /** The run's secret salt was hashed ahead of the parts' bytes. */
  readonly isDigestSalted?: true;
  readonly parts: readonly Part[];
  readonly counts: Counts;
  /** What the reviewer must see before anything else. */
  readonly alerts: readonly string[];
  /** What the run did not select, because other runs that had not ended already had it. */
  readonly leftOut?: readonly LeftOut[];
}

export interface LeftOut {
  /** The ID of the run that it was left to. */
  readonly run: string;
  /** That run, as a sentence names it. */
  readonly description: string;
  readonly count: number;
}

/** Whether one run left some of its work to another, and so does not take that one's place. */
export function reliesOn({ summary }: Run, other: Run): boolean {
  return summary?.leftOut?.some(({ run }) => run === other.id) ?? false;
}

export type BatchContents = Pick<BatchSummary, 'digest' | 'isDigestSalted' | 'parts'>;

/** What the worker has signed about a run's batch. */
export interface SignedSelection {
  /** A hash of all that a reviewer is shown. An approver signs it. */
  readonly shown: string;
  /** For each kind of chunk, a hash of its index. */
  readonly lists: Readonly<Record<string, string>>;
}

export interface Run {
  readonly id: string;
  readonly workflowId: string;
  readonly namespaceId: string;
  readonly kind: string;
  readonly period: string | null;
  readonly state: RunState;
  readonly step: StepName | null;
  readonly progress: { readonly done: number; readonly total: number } | null;
  /** Null for a scheduled run. */
  readonly startedBy: string | null;
  readonly startedAt: Date;
  readonly batchId: number | null;
  /** Null before the run has selected, and also if the stored summary fails its integrity check. */
  readonly summary: BatchSummary | null;
  readonly selection: SignedSelection | null;
  readonly isAltered: boolean;
  readonly approvalsNeeded: number;
  readonly expiresAt: Date | null;
  readonly verdict: Verdict | null;
  readonly failure: (ParkedFailure & { readonly at: Date }) | null;
  /**
   * When the run was checked and found to conflict with no other. If a later run conflicts with it,
   * the later run is the one that stops.
   */
  readonly reservedAt: Date | null;
  /**
   * When the run became final: its file was delivered and its batch entered history. From then on,
   * the run can only complete.
   */
  readonly finalAt: Date | null;
  readonly endedAt: Date | null;
  /** Why it was rejected or cancelled. */
  readonly endNote: string | null;
  readonly purgedAt: Date | null;
}

/** A run whose step `select` has created a batch. Get one from `withBatch`. */
export interface RunWithBatch extends Run {
  readonly batchId: number;
}

export function hasBatch(run: Run): run is RunWithBatch {
  return run.batchId !== null;
}

/** Returns the run, or throws if it has no batch. Code that reads a run's chunks calls this first. */
export function withBatch(run: Run): RunWithBatch {
  if (hasBatch(run)) return run;
  // A summary is always saved together with its batch's ID, so one without it has been altered.
  if (run.summary || run.isAltered) throw alteredProblem(`The selection of ${run.id}`);
  throw noSelection(run);
}

export function noCounts(): Counts {
  return { read: 0, selected: 0, written: 0, held: 0, edited: 0 };
}

/**
 * Returns the run's summary, or throws if it has none or was altered. The caller gives the summary
 * type of the run's job as `Summary`, which is not checked.
 */
export function summaryOf<Summary extends BatchSummary = BatchSummary>(run: Run): Summary {
  if (unalteredRun(run).summary) return run.summary as Summary;
  throw noSelection(run);
}

function noSelection(run: Run): Problem {
  return new Problem(`${run.id} has no selection: it is ${run.state}.`, {
    next: say`See where it stands: ${{ do: 'see-run', run: run.id }}`,
  });
}

/**
 * Whether a file's hash is salted. Printed copies are numbered after the summary's parts and are
 * not listed there. They are salted if any of those parts is.
 */
export function isSalted({ summary }: Run, { part }: { readonly part: number }): boolean {
  const parts = summary?.parts ?? [];
  return part > parts.length
    ? parts.some(({ salted }) => salted)
    : parts[part - 1]?.salted === true;
}

export function unalteredRun(run: Run): Run {
  if (run.isAltered) throw alteredProblem(`The selection of ${run.id}`);
  return run;
}
