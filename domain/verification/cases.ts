import { daysSince } from '../calendar.ts';
import type { Caveat } from '../caveat.ts';
import { mentions } from '../search.ts';
import type { CaseCause } from './case-causes.ts';
import { changeSince, type SentEmployee } from './changes.ts';
import type { OpenCase, Sending } from './standing.ts';

export const STAGES = {
  new: 'New',
  'letter-printed': 'Letter printed',
  corrected: 'Corrected',
  'recheck-asked': 'Re-check asked',
  'awaiting-results': 'Awaiting results',
  closed: 'Closed',
} as const;

/** How a letter can reach the employee. Email is not among them, because a letter shows an SSN. */
export const DELIVERIES = {
  hand: 'By hand',
  mail: 'By mail',
  'certified-mail': 'By certified mail',
  department: 'Through the department',
  other: 'Another way',
} as const;

export type Delivery = keyof typeof DELIVERIES;
export type Stage = keyof typeof STAGES;
export type CaseAction =
  'result' | 'held' | 'corrected' | 'note' | 'letter' | 'recheck' | 'closed' | 'reopened';

export interface Case extends OpenCase {
  readonly id: number;
  readonly employeeId: string;
  /** The employee's name in payroll when the worker last read it. */
  readonly name: string;
  /** Likewise their department. Empty if payroll gives none. */
  readonly department: string;
  /** Why they are held, or SSA's latest answer other than "verified". */
  readonly outcome: CaseCause;
  readonly run: string;
  /**
   * The batch that SSA answered. It is 0 for a hold, so that any answer from SSA counts as newer.
   */
  readonly batchId: number;
  /** What the worker found when it last compared the employee with what was sent. */
  readonly progress: 'corrected' | 'awaiting-results' | null;
  readonly openedAt: Date;
  readonly letterAt: Date | null;
  /** SSA has answered a correction or a re-check with a mismatch, and no letter has followed. */
  readonly hasFailedAgain: boolean;
  /** Absent where it was not worked out. See `letterDeadlines`. */
  readonly letterDeadline?: LetterDeadline;
  readonly lastAction: CaseAction;
  readonly lastActionAt: Date;
  readonly closedAt: Date | null;
  readonly closedBy: string | null;
  /** Whether this row continues a closed one. See `identityOf`. */
  readonly isReopened: boolean;
  /**
   * Whether a case that staff closed has a recorded attempt. It is absent from other cases, and
   * where it was not looked up.
   */
  readonly isDocumented?: boolean;
  readonly stageCaveat?: Caveat;
  readonly lastActionCaveat?: Caveat;
}

export interface LetterDeadline {
  /** The last day on which the letter is on time. */
  readonly day: string;
  readonly isOverdue: boolean;
}

export interface NameAndBirthDate {
  readonly name: string;
  readonly birthDate: string | null;
}

/** What staff compare when they look for a typo. */
export interface Comparison {
  /** What SSA last answered about. Null for a hold, and on a machine without the data key. */
  readonly sent: NameAndBirthDate | null;
  /** What payroll has now, or why that is not known. */
  readonly stored: NameAndBirthDate | 'not-found' | 'not-readable';
}

export interface CaseEvent {
  readonly at: Date;
  readonly actor: string;
  readonly event: CaseAction;
  readonly detail: string;
  readonly caveat?: Caveat;
}

/** An employee's latest case, with the events of all of their cases. */
export interface CaseHistory {
  readonly latest: Case;
  readonly events: readonly CaseEvent[];
}

/** The cases that staff are closing, and those of them that have no recorded attempt. */
export interface Closing {
  readonly cases: readonly Case[];
  readonly untried: readonly Case[];
}

export interface CaseFilter {
  readonly stage?: Stage;
  readonly outcome?: CaseCause;
  /** No action for at least this many days. */
  readonly idleDays?: number;
  /** Part of a name or an ID. */
  readonly search?: string;
  /** The whole name, in any letter case. */
  readonly department?: string;
}

/** A reopened case is stored as a new row. All the rows of one case have the same identity. */
export function identityOf({
  employeeId,
  openedAt,
}: Pick<Case, 'employeeId' | 'openedAt'>): string {
  return `${openedAt.getTime()} ${employeeId}`;
}

/** The reason for closing is no attempt, because every closing has one. */
export function isAttempt({ event }: CaseEvent): boolean {
  return event === 'letter' || event === 'note';
}

export function stageOfCase({
  closedAt,
  progress,
  recheckAfterBatch,
  batchId,
  letterAt,
  hasFailedAgain,
}: Case): Stage {
  if (closedAt) return 'closed';
  if (progress) return progress;
  if (recheckAfterBatch !== null && recheckAfterBatch >= batchId) return 'recheck-asked';
  return letterAt && !hasFailedAgain ? 'letter-printed' : 'new';
}

/** Such a case is at the stage `new` again, because an earlier letter was about other data. */
export function needsLetterAgain(each: Case): boolean {
  return each.hasFailedAgain && stageOfCase(each) === 'new';
}

/** A letter to someone whom SSA lists as deceased is printed only when a clerk chooses that case. */
export function getsLetterUnasked({ outcome }: Pick<Case, 'outcome'>): boolean {
  return outcome !== 'deceased';
}

export function fitsFilter(
  each: Case,
  { stage, outcome, idleDays, search, department }: CaseFilter,
  now: Date,
): boolean {
  return (
    (stage === undefined || stageOfCase(each) === stage) &&
    (outcome === undefined || each.outcome === outcome) &&
    (idleDays === undefined || daysSince(each.lastActionAt, now) >= idleDays) &&
    (department === undefined || each.department.toLowerCase() === department.toLowerCase()) &&
    (search === undefined || mentions(`${each.employeeId} ${each.name}`, search))
  );
}

/**
 * Whether staff must act on the case. At the other open stages, it is waiting for the next run or
 * for SSA's results.
 */
export function needsStaff(each: Case): boolean {
  return stageOfCase(each) === 'new' || stageOfCase(each) === 'letter-printed';
}

/**
 * Works out whether an open case has been corrected in payroll, or is waiting for SSA's answer.
 * `last` is the last time that the employee was sent. `standing` is the same sending with SSA's
 * earlier answer filled in, if that still applies (see `withStandingAnswer`).
 */
export function progressOf(
  open: Case,
  employee: SentEmployee,
  last: Sending | undefined,
  standing: Sending | undefined,
): Case['progress'] {
  if (!last) return null;
  if (
    changeSince(last.sent, employee) !== 'unchanged' ||
    employee.birthDate !== last.sent.birthDate
  )
    return 'corrected';
  if (last.outcome !== null) return null;
  const isOtherData = standing?.outcome === null;
  if (last.file.withdrawnAt) return isOtherData ? 'corrected' : null;
  const wasAsked =
    open.recheckAfterBatch !== null &&
    open.recheckAfterBatch >= open.batchId &&
    open.recheckAfterBatch < last.file.batchId;
  return isOtherData || wasAsked ? 'awaiting-results' : null;
}
