import type { Settings } from '../../domain/settings/settings.ts';
import { needsStaff, type Case } from '../../domain/verification/cases.ts';
import { entriesSince, isProven } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';
import { listCases } from './cases.ts';

export const CASES_REMINDED = 'cases-reminded';

/** The cases that have waited too long for staff, unless staff were reminded lately. */
export async function casesToRemindOf(
  sql: Sql,
  { neglectedAfter, remindEvery }: Settings['cases'],
): Promise<{ cases: Case[]; lastReminded: number }> {
  const reminders = await entriesSince(sql, CASES_REMINDED);
  const lastReminded = reminders.findLast(isProven)?.at.getTime() ?? 0;
  const open = Date.now() - lastReminded < remindEvery ? [] : await listCases(sql);
  const isNeglected = (each: Case): boolean =>
    needsStaff(each) && Date.now() - each.lastActionAt.getTime() >= neglectedAfter;
  return { cases: open.filter(isNeglected), lastReminded };
}
