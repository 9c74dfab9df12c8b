import { identityOf, type Case, type CaseEvent } from '../../domain/verification/cases.ts';
import { doubtsAbout } from '../integrity/caveats.ts';
import type { Where } from '../integrity/sealed-columns.ts';
import { sealInserted, unaltered } from '../integrity/sealing.ts';
import type { Sql } from '../mysql/pool.ts';
import { CASE_EVENT } from './case-seals.ts';

export type NewCaseEvent = Omit<CaseEvent, 'at'>;

/** The events of all of one employee's cases, oldest first. */
export async function caseEventsOf(sql: Sql, employeeId: string): Promise<CaseEvent[]> {
  return (await selectEvents(sql, [employeeId])).map(({ event }) => event);
}

/** Each case's events, oldest first, including those from before it was reopened. */
export async function eventsByCase(
  sql: Sql,
  cases: readonly Case[],
): Promise<Map<Case, CaseEvent[]>> {
  if (cases.length === 0) return new Map();
  const events = new Map<string, CaseEvent[]>(cases.map((each) => [identityOf(each), []]));
  const employeeIds = cases.map(({ employeeId }) => employeeId);
  for (const { identity, event } of await selectEvents(sql, employeeIds))
    events.get(identity)?.push(event);
  return new Map(cases.map((each) => [each, events.get(identityOf(each)) ?? []]));
}

/** Its seal is not checked, so use it only as a suggestion. */
export async function latestLetterDetail(sql: Sql): Promise<string | undefined> {
  const row = await sql.row<{ detail: string }>(
    "SELECT detail FROM case_events WHERE event = 'letter' ORDER BY id DESC LIMIT 1",
  );
  return row?.detail;
}

async function selectEvents(
  sql: Sql,
  employeeIds: readonly string[],
): Promise<{ identity: string; event: CaseEvent }[]> {
  const rows = await sql.rows<CaseEvent & Pick<Case, 'employeeId' | 'openedAt'>>(
    `SELECT e.id, e.case_id AS caseId, e.at, e.actor, e.event, e.detail,
       c.employee_id AS employeeId, c.opened_at AS openedAt
     FROM cases c JOIN case_events e ON e.case_id = c.id WHERE c.employee_id IN (?) ORDER BY e.id`,
    [employeeIds],
  );
  const doubts = await doubtsAbout(sql, CASE_EVENT, await unaltered(sql, [CASE_EVENT], rows));
  return rows.map((row) => {
    const { at, actor, event, detail } = row;
    const caveat = doubts.get(row)?.caveat;
    return { identity: identityOf(row), event: { at, actor, event, detail, caveat } };
  });
}

/** Adds the event to each of these employees' open cases. */
export async function addCaseEvent(
  sql: Sql,
  employeeIds: readonly string[],
  event: NewCaseEvent,
): Promise<void> {
  if (employeeIds.length > 0) await addEventWhere(sql, ['open_for IN (?)', employeeIds], event);
}

/** Adds the event to each of these cases, whether it is open or closed. */
export async function addEventToCases(
  sql: Sql,
  cases: readonly Case[],
  event: NewCaseEvent,
): Promise<void> {
  if (cases.length > 0) await addEventWhere(sql, ['id IN (?)', cases.map(({ id }) => id)], event);
}

async function addEventWhere(
  sql: Sql,
  [condition, ...values]: Where,
  { actor, event, detail }: NewCaseEvent,
): Promise<void> {
  const at = new Date();
  await sql.transaction(async (own) => {
    const { insertId } = await own.run(
      `INSERT INTO case_events (case_id, at, actor, event, detail) SELECT id, ?, ?, ?, ? FROM cases WHERE ${condition}`,
      [at, actor, event, detail, ...values],
    );
    if (insertId)
      await sealInserted(own, CASE_EVENT, [
        'id >= ? AND at = ? AND actor = ? AND event = ? AND detail = ?',
        insertId,
        at,
        actor,
        event,
        detail,
      ]);
  });
  await sql.run(
    `UPDATE cases SET last_action = ?, last_action_at = NOW(3), letter_at = IF(?, NOW(3), letter_at),
       failed_again = IF(?, FALSE, failed_again) WHERE ${condition}`,
    [event, event === 'letter', event === 'letter', ...values],
  );
}
