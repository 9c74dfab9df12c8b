import { changeSince, type SentEmployee } from './changes.ts';
import type { Employee } from '../employees/employee.ts';
import type { PayrollAge } from '../employees/payroll-age.ts';
import type { SelectionReason } from './reasons.ts';
import { holdOf, usableBirthDate } from './records.ts';
import type { Outcome } from './results/outcomes.ts';
import { readSsn } from '../employees/ssn.ts';

/** One time that an employee was sent, and what came of it. */
export interface Sending {
  readonly sent: SentEmployee;
  readonly outcome: Outcome | null;
  readonly file: {
    readonly runId: string;
    readonly batchId: number;
    readonly finalAt: Date;
    readonly resultsAt: Date | null;
    readonly withdrawnAt: Date | null;
  };
}

export interface OpenCase {
  /**
   * The ID of the newest batch at the time that staff asked for a re-check. Null if they have not
   * asked.
   */
  readonly recheckAfterBatch: number | null;
}

export const STANDINGS = {
  verified: 'Verified',
  'awaiting-results': 'Awaiting results',
  mismatched: 'Mismatched',
  held: 'Held',
  'never-sent': 'Never sent as now on record',
} as const;

export type Standing = keyof typeof STANDINGS;

export type Standings = Record<Standing, number>;

/**
 * `documented` counts the mismatched and held employees whose case staff closed by hand, and that
 * has a recorded attempt.
 */
export type CountedStandings = Standings & {
  readonly documented: number;
  readonly documentedUnproven?: number;
  readonly payrollAge: PayrollAge | null;
  readonly feedAlerts?: readonly string[];
};

export function selectionReason(
  employee: Employee,
  last: Sending | undefined,
  openCase: OpenCase | undefined,
  today: string,
): SelectionReason {
  const change = changeSince(last?.sent, employee);
  if (change !== 'unchanged' || !last) return change;
  if (last.file.withdrawnAt && last.outcome === null) return 'recheck';
  if (!openCase) return 'unchanged';
  const { recheckAfterBatch } = openCase;
  const wasAsked = recheckAfterBatch !== null && recheckAfterBatch >= last.file.batchId;
  return wasAsked || usableBirthDate(employee.birthDate, today) !== last.sent.birthDate
    ? 'recheck'
    : 'unchanged';
}

/**
 * Returns the last sending, with SSA's earlier answer filled in if the same data was sent again and
 * is not answered yet. That way, a full export does not erase what is known.
 */
export function withStandingAnswer(
  last: Sending | undefined,
  lastAnswered: Sending | undefined,
): Sending | undefined {
  if (!last || last.outcome !== null || !lastAnswered) return last;
  const isSameData =
    changeSince(lastAnswered.sent, last.sent) === 'unchanged' &&
    lastAnswered.sent.birthDate === last.sent.birthDate;
  return isSameData ? { ...last, outcome: lastAnswered.outcome } : last;
}

/** A result describes what was sent, so it says nothing about an employee who has changed since. */
export function standingOf(
  employee: Employee,
  last: Sending | undefined,
  idIsShared: boolean,
): Standing {
  if (holdOf(employee, readSsn(employee.ssn), idIsShared)) return 'held';
  if (!last || changeSince(last.sent, employee) !== 'unchanged') return 'never-sent';
  if (last.outcome === null) return last.file.withdrawnAt ? 'never-sent' : 'awaiting-results';
  return last.outcome === 'verified' ? 'verified' : 'mismatched';
}
