import type { Sql } from '../mysql/pool.ts';

/**
 * Whether a mismatch in this run's results still has an open case. A case names only the latest run
 * that SSA answered, so this reads its events, whose detail is "OUTCOME in RUN", perhaps with a
 * remark after a semicolon.
 */
export async function hasOpenMismatch(sql: Sql, runId: string): Promise<boolean> {
  const rows = await sql.rows(
    `SELECT 1 FROM cases c
       JOIN cases same ON same.employee_id = c.employee_id AND same.opened_at = c.opened_at
       JOIN case_events e ON e.case_id = same.id
     WHERE c.open_for IS NOT NULL AND e.event = 'result' AND CONCAT(e.detail, ';') LIKE ?
     LIMIT 1`,
    [`% in ${runId};%`],
  );
  return rows.length > 0;
}
