// Cases that staff closed by hand, although SSA has not verified the employee.
import { isAttempt, type Case } from '../../domain/verification/cases.ts';
import { sealInserted } from '../integrity/sealing.ts';
import { SYSTEM } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';
import { withCaveats } from './case-caveats.ts';
import { addCaseEvent, addEventToCases, eventsByCase } from './case-events.ts';
import { CASE } from './case-seals.ts';
import { selectCases } from './cases.ts';

export interface ClosedByHand extends Case {
  readonly isDocumented: boolean;
  /** Whether the closing, or every one of the attempts, is not known to be sealed. */
  readonly isUnproven: boolean;
}

/**
 * Maps each employee whose latest case was closed by a person to that case, unless its cause has
 * gone since (see `settleClosedCases`). Without `employeeIds`, it looks at every employee.
 */
export async function casesClosedByHand(
  sql: Sql,
  employeeIds?: readonly string[],
): Promise<Map<string, ClosedByHand>> {
  if (employeeIds?.length === 0) return new Map();
  const rows = await selectCases(
    sql,
    `closed_by <> ? AND (? OR employee_id IN (?))
       AND NOT EXISTS (SELECT 1 FROM cases later WHERE later.employee_id = cases.employee_id AND later.id > cases.id)`,
    SYSTEM,
    employeeIds === undefined,
    employeeIds ?? null,
  );
  const closed = new Map<string, ClosedByHand>();
  for (const [each, events] of await eventsByCase(sql, await withCaveats(sql, rows))) {
    if (events.some(({ event, actor }) => event === 'closed' && actor === SYSTEM)) continue;
    const attempts = events.filter(isAttempt);
    closed.set(each.employeeId, {
      ...each,
      isDocumented: attempts.length > 0,
      isUnproven: Boolean(each.stageCaveat) || attempts.every(({ caveat }) => caveat),
    });
  }
  return closed;
}

/**
 * Records that these cases, which staff had closed, would now have closed by themselves. They then
 * need no attempt, and cannot be reopened.
 */
export function settleClosedCases(sql: Sql, cases: readonly Case[], reason: string): Promise<void> {
  return addEventToCases(sql, cases, { actor: SYSTEM, event: 'closed', detail: reason });
}

/**
 * A sealed closing is never changed, so each case goes on in an open copy of its row. Call this in
 * a transaction that holds `lockCases`, with cases that were read under that lock.
 */
export async function reopenCases(
  sql: Sql,
  cases: readonly Case[],
  actor: string,
  reason: string,
): Promise<void> {
  const rows = cases.map((each) => [
    each.employeeId,
    each.employeeId,
    each.name,
    each.outcome,
    each.run,
    each.batchId,
    each.openedAt,
    each.progress,
    each.recheckAfterBatch,
    each.letterAt,
    each.department,
    each.hasFailedAgain,
  ]);
  await sql.run(
    `INSERT INTO cases (employee_id, open_for, name, outcome, run_id, batch_id, opened_at, progress,
       recheck_after_batch, letter_at, department, failed_again) VALUES ?`,
    [rows],
  );
  const employeeIds = cases.map(({ employeeId }) => employeeId);
  await sealInserted(sql, CASE, ['open_for IN (?)', employeeIds]);
  await addCaseEvent(sql, employeeIds, { actor, event: 'reopened', detail: reason });
}
