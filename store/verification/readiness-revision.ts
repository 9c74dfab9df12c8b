import { SYSTEM } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';
import { EMPLOYEE_REMOVED } from '../source/employees-table.ts';
import { EMPLOYEES_IMPORTED, IMPORT_UNDONE } from '../source/last-import.ts';

/** The audit events after which the readiness report may say something else. */
const EVENTS = [
  EMPLOYEES_IMPORTED,
  IMPORT_UNDONE,
  EMPLOYEE_REMOVED,
  'transactions-applied',
  'history-moved',
  'completed',
  'resend-requested',
  'results-imported',
  'w2-checked',
  'feed-held',
  'feed-refused',
  'feed-skipped',
  'feed-failed',
  'feed-recovered',
];

/**
 * A number that grows whenever readiness may have changed, whichever process changed it. It is
 * cheap to read. It leaves out the entries that ssnv itself adds to cases, because counting adds
 * such entries, and would then make its own result look out of date.
 */
export async function readinessRevision(sql: Sql): Promise<number> {
  const row = await sql.row<{ revision: number }>(
    `SELECT (SELECT COUNT(*) FROM audit WHERE event IN (?))
          + (SELECT COUNT(*) FROM case_events WHERE actor <> ?) AS revision`,
    [EVENTS, SYSTEM],
  );
  return Number(row?.revision);
}
