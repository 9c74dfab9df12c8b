import type { Caveat } from '../../domain/caveat.ts';
import {
  identityOf,
  stageOfCase,
  type Case,
  type CaseAction,
  type Stage,
} from '../../domain/verification/cases.ts';
import type { Sql } from '../mysql/pool.ts';
import { doubtsAbout, unlessDenied } from '../integrity/caveats.ts';
import { CASE, CASE_EVENT, CLOSING, STAFF_ACTIONS } from './case-seals.ts';

const ACTION_BEHIND: Partial<Record<Stage, CaseAction>> = {
  'letter-printed': 'letter',
  'recheck-asked': 'recheck',
  closed: 'closed',
};

/**
 * Adds caveats to each case. Its stage and last action are unsealed copies, so each takes the
 * caveat of the case event that it was copied from.
 */
export async function withCaveats(sql: Sql, cases: readonly Case[]): Promise<Case[]> {
  if (cases.length === 0) return [];
  const closings = await doubtsAbout(sql, CLOSING, cases);
  const reopenings = await doubtsAbout(
    sql,
    CASE,
    cases.filter((each) => each.isReopened && !each.closedAt),
  );
  const latest = await unlessDenied(
    sql.rows<Pick<Case, 'employeeId' | 'openedAt'> & { event: string }>(
      `SELECT e.id, e.case_id AS caseId, e.at, e.actor, e.event, e.detail,
         c.employee_id AS employeeId, c.opened_at AS openedAt
       FROM cases c JOIN case_events e ON e.case_id = c.id WHERE e.id IN
         (SELECT MAX(e.id) FROM cases c JOIN case_events e ON e.case_id = c.id
          WHERE c.employee_id IN (?) AND e.event IN (?) GROUP BY c.employee_id, c.opened_at, e.event)`,
      [cases.map(({ employeeId }) => employeeId), STAFF_ACTIONS],
    ),
  );
  const doubts = await doubtsAbout(sql, CASE_EVENT, latest ?? []);
  const proven = new Set(
    latest?.filter((row) => !doubts.has(row)).map((row) => `${identityOf(row)} ${row.event}`),
  );

  return cases.map((each) => {
    const caveatOn = (action: CaseAction | undefined): Caveat | undefined => {
      if (action === 'closed' && closings.has(each)) return closings.get(each)?.caveat;
      if (!action || !STAFF_ACTIONS.includes(action) || proven.has(`${identityOf(each)} ${action}`))
        return undefined;
      return latest ? 'unproven' : 'not checked';
    };
    return {
      ...each,
      stageCaveat: reopenings.get(each)?.caveat ?? caveatOn(ACTION_BEHIND[stageOfCase(each)]),
      lastActionCaveat: caveatOn(each.lastAction),
    };
  });
}
