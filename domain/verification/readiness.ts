import { monthBefore } from '../calendar.ts';
import type { LatestW2Check } from '../w2/findings.ts';
import type { Case } from './cases.ts';
import type { Standings } from './standing.ts';
import type { PayrollFields } from './totals.ts';

export const MONTHS_SHOWN = 24;
export const OLDEST_CASES = 10;

export interface Month {
  readonly month: string;
  verified: number;
  mismatched: number;
  unanswered: number;
}

export interface Readiness extends PayrollFields {
  readonly date: string;
  readonly timeZone: string;
  readonly employer: string;
  /** Whether SSA has verified everyone, and the payroll data is not in doubt. */
  readonly ready: boolean;
  /** What the feed has failed to bring in. */
  readonly feedAlerts: readonly string[];
  /**
   * The percentage of employees who are verified or documented. It is 100 only when nothing is left
   * to do.
   */
  readonly percent: number;
  readonly groups: {
    readonly verified: number;
    readonly documented: number;
    readonly toDo: number;
  };
  /** How many of the documented employees have a case whose closing or attempts are unproven. */
  readonly documentedUnproven: number;
  readonly employees: number;
  readonly standings: Standings;
  readonly months: readonly Month[];
  readonly w2Check: LatestW2Check | null;
  /** The open cases, oldest first. */
  readonly cases: readonly Case[];
}

/** Why the count may lack employees, if it may. The office is then not ready, whatever the count says. */
export function doubtAboutPayroll({
  payrollAge,
  feedAlerts,
}: Pick<Readiness, 'payrollAge' | 'feedAlerts'>): string | undefined {
  if (payrollAge?.isStale) return 'the payroll data is out of date';
  return feedAlerts.length > 0 ? 'the payroll data may be out of date' : undefined;
}

/**
 * Adds the months that have no file, from the first month that has one through last month at least.
 * Only the latest `MONTHS_SHOWN` are returned.
 */
export function withEmptyMonths(months: readonly Month[], today: string): Month[] {
  const [first] = months;
  const filled: Month[] = [];
  const last = [months.at(-1)?.month ?? '', monthBefore(today)].toSorted()[1] ?? '';
  for (let month = last; first && month >= first.month; month = monthBefore(month))
    filled.unshift(
      months.find((each) => each.month === month) ?? {
        month,
        verified: 0,
        mismatched: 0,
        unanswered: 0,
      },
    );
  return filled.slice(-MONTHS_SHOWN);
}

export function percentOf(part: number, whole: number): number {
  return whole === 0 ? 0 : Math.floor((part * 1000) / whole) / 10;
}
