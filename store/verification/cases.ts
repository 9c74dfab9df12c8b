import { groupBy } from '../../domain/group-by.ts';
import { identityOf, type Case } from '../../domain/verification/cases.ts';
import type { Sql } from '../mysql/pool.ts';
import type { Where } from '../integrity/sealed-columns.ts';
import { sealing, unaltered } from '../integrity/sealing.ts';
import { withCaveats } from './case-caveats.ts';
import { addCaseEvent } from './case-events.ts';
import { CASE, CLOSING, COPIES_CLOSED_CASE } from './case-seals.ts';

export type NewCase = Pick<Case, 'employeeId' | 'name' | 'outcome' | 'run' | 'batchId'>;

const SELECT_CASE = `
  SELECT id, employee_id AS employeeId, name, outcome, run_id AS run, batch_id AS batchId,
    opened_at AS openedAt, recheck_after_batch AS recheckAfterBatch, closed_at AS closedAt,
    progress, letter_at AS letterAt, COALESCE(last_action, 'result') AS lastAction,
    COALESCE(last_action_at, opened_at) AS lastActionAt, closed_by AS closedBy,
    COALESCE(department, '') AS department, failed_again AS hasFailedAgain,
    open_for <=> employee_id AS isOpen, ${COPIES_CLOSED_CASE} AS copiesClosedCase,
    EXISTS (SELECT 1 FROM cases earlier WHERE earlier.employee_id = cases.employee_id
      AND earlier.opened_at = cases.opened_at AND earlier.id < cases.id) AS isReopened
  FROM cases`;

export async function selectCases(sql: Sql, ...[condition, ...values]: Where): Promise<Case[]> {
  const rows = await sql.rows<Case>(`${SELECT_CASE} WHERE ${condition} ORDER BY id`, values);
  // MySQL gives a boolean as a number.
  for (const row of rows) Object.assign(row, { hasFailedAgain: Boolean(row.hasFailedAgain) });
  return unaltered(sql, [CASE, CLOSING], rows);
}

const IS_OPEN = 'open_for IS NOT NULL OR closed_at IS NULL';

/** Oldest first. A case that was reopened is listed once, as it stands now. */
export async function listCases(sql: Sql, { closedToo = false } = {}): Promise<Case[]> {
  return withCaveats(sql, await listCasesWithoutCaveats(sql, { closedToo }));
}

/** Caveats are costly to work out, so a caller that shows only some cases adds them to just those. */
export async function listCasesWithoutCaveats(
  sql: Sql,
  { closedToo = false } = {},
): Promise<Case[]> {
  const rows = await selectCases(sql, `? OR ${IS_OPEN}`, closedToo);
  const cases = [...new Map(rows.map((row) => [identityOf(row), row])).values()];
  return cases.toSorted((a, b) => a.openedAt.getTime() - b.openedAt.getTime());
}

/** These cases have no caveats attached, so use them to act on, and not for display. */
export async function openCasesByEmployee(sql: Sql): Promise<Map<string, Case>> {
  return new Map((await selectCases(sql, IS_OPEN)).map((each) => [each.employeeId, each]));
}

/** Oldest first, so an open case is the last. */
export async function casesOf(sql: Sql, employeeId: string): Promise<Case[]> {
  return withCaveats(sql, await selectCases(sql, 'employee_id = ?', employeeId));
}

/** Opens a case for each employee, or brings their open one up to date. */
export async function saveCases(sql: Sql, cases: readonly NewCase[]): Promise<void> {
  if (cases.length === 0) return;
  const now = new Date();
  await sealing(
    sql,
    [CASE],
    ['open_for IN (?)', cases.map(({ employeeId }) => employeeId)],
    (own) =>
      own.run(
        `INSERT INTO cases (employee_id, open_for, name, outcome, run_id, batch_id, opened_at) VALUES ?
     ON DUPLICATE KEY UPDATE name = VALUES(name), outcome = VALUES(outcome), run_id = VALUES(run_id), batch_id = VALUES(batch_id), progress = NULL`,
        [
          cases.map(({ employeeId, name, outcome, run, batchId }) => [
            employeeId,
            employeeId,
            name,
            outcome,
            run,
            batchId,
            now,
          ]),
        ],
      ),
  );
}

export async function closeCases(
  sql: Sql,
  employeeIds: readonly string[],
  actor: string,
  reason: string,
): Promise<void> {
  if (employeeIds.length === 0) return;
  await addCaseEvent(sql, employeeIds, { actor, event: 'closed', detail: reason });
  await sealing(sql, [CLOSING], ['employee_id IN (?)', employeeIds], (own) =>
    own.run(
      'UPDATE cases SET open_for = NULL, closed_at = NOW(3), closed_by = ? WHERE open_for IN (?)',
      [actor, employeeIds],
    ),
  );
}

/**
 * Asks for these employees to be sent again. The request stands until a run that selects after it
 * becomes final.
 */
export async function askForRecheck(sql: Sql, employeeIds: readonly string[]): Promise<void> {
  await sql.run(
    'UPDATE cases SET recheck_after_batch = (SELECT MAX(id) FROM batches) WHERE open_for IN (?)',
    [employeeIds],
  );
}

/** The mark stays until the case's next letter. */
export async function markFailedAgain(sql: Sql, employeeIds: readonly string[]): Promise<void> {
  if (employeeIds.length === 0) return;
  await sql.run('UPDATE cases SET failed_again = TRUE WHERE open_for IN (?)', [employeeIds]);
}

export async function saveDepartments(
  sql: Sql,
  cases: readonly Pick<Case, 'id' | 'department'>[],
): Promise<void> {
  for (const [department, some] of groupBy(cases, (each) => each.department))
    await sql.run('UPDATE cases SET department = ? WHERE id IN (?)', [
      department,
      some.map(({ id }) => id),
    ]);
}

export async function saveProgressOfCase(sql: Sql, { id, name, progress }: Case): Promise<void> {
  await sealing(sql, [CASE], ['id = ?', id], (own) =>
    own.run('UPDATE cases SET name = ?, progress = ? WHERE id = ?', [name, progress, id]),
  );
}

/**
 * Makes transactions that open or close cases take turns, so that each sees the other's changes.
 * The single row of `key_binding` serves as the lock.
 */
export async function lockCases(sql: Sql): Promise<void> {
  await sql.row('SELECT id FROM key_binding FOR UPDATE');
}
