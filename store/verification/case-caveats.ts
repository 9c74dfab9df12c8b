import type { Caveat } from '../../domain/caveat.ts';
import {
  stageOfCase,
  type Case,
  type CaseAction,
  type Stage,
} from '../../domain/verification/cases.ts';
import type { Sql } from '../mysql/pool.ts';
import { doubtsAbout, unlessDenied } from '../integrity/caveats.ts';
import { CASE_EVENT, CLOSING, STAFF_ACTIONS } from './case-seals.ts';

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
  const latest = await unlessDenied(
    sql.rows<{ caseId: number; event: string }>(
      `SELECT id, case_id AS caseId, at, actor, event, detail FROM case_events WHERE id IN
         (SELECT MAX(id) FROM case_events WHERE case_id IN (?) AND event IN (?) GROUP BY case_id, event)`,
      [cases.map(({ id }) => id), STAFF_ACTIONS],
    ),
  );
  const doubts = await doubtsAbout(sql, CASE_EVENT, latest ?? []);
  const proven = new Set(
    latest?.filter((row) => !doubts.has(row)).map(({ caseId, event }) => `${caseId} ${event}`),
  );

  return cases.map((each) => {
    const caveatOn = (action: CaseAction | undefined): Caveat | undefined => {
      if (action === 'closed' && closings.has(each)) return closings.get(each)?.caveat;
      if (!action || !STAFF_ACTIONS.includes(action) || proven.has(`${each.id} ${action}`))
        return undefined;
      return latest ? 'unproven' : 'not checked';
    };
    return {
      ...each,
      stageCaveat: caveatOn(ACTION_BEHIND[stageOfCase(each)]),
      lastActionCaveat: caveatOn(each.lastAction),
    };
  });
}
