import { isPerson, SYSTEM } from '../ledger/audit.ts';
import type { SealedColumns } from '../integrity/sealed-columns.ts';

export const STAFF_ACTIONS: readonly string[] = ['note', 'letter', 'recheck', 'closed', 'reopened'];

const aboutCase = { table: 'cases', key: { id: 'id' } };

const CASE_FIELDS = {
  employeeId: 'employee_id',
  name: 'name',
  outcome: 'outcome',
  run: 'run_id',
  batchId: 'batch_id',
  openedAt: 'opened_at',
  progress: 'progress',
};

/** SQL: the row is an exact copy of the employee's previous one, which a person closed. */
export const COPIES_CLOSED_CASE = `EXISTS (SELECT 1 FROM cases previous
  WHERE previous.id = (SELECT MAX(earlier.id) FROM cases earlier
      WHERE earlier.employee_id = cases.employee_id AND earlier.id < cases.id)
    AND previous.closed_by <> '${SYSTEM}' AND ${Object.values(CASE_FIELDS)
      .map((column) => `CAST(previous.${column} AS BINARY) <=> CAST(cases.${column} AS BINARY)`)
      .join(' AND ')})`;

export const CASE: SealedColumns = {
  ...aboutCase,
  name: 'case',
  fields: CASE_FIELDS,
  context: { copiesClosedCase: COPIES_CLOSED_CASE },
  describe: (id) => `Case ${id}`,
  // Only the worker opens a case, but a clerk's machine may reopen one.
  mayComeUnsigned: ({ copiesClosedCase }) => Boolean(copiesClosedCase),
};

export const CLOSING: SealedColumns = {
  ...aboutCase,
  name: 'case-closing',
  fields: { closedAt: 'closed_at', closedBy: 'closed_by', isOpen: '(open_for <=> employee_id)' },
  holds: ({ closedAt, closedBy, isOpen }) => closedAt !== null || closedBy !== null || !isOpen,
  describe: (id) => `The closing of case ${id}`,
  mayComeUnsigned: ({ closedAt, closedBy, isOpen }) =>
    closedAt !== null && !isOpen && isPerson(closedBy),
};

export const CASE_EVENT: SealedColumns = {
  name: 'case-event',
  table: 'case_events',
  key: { id: 'id' },
  fields: { caseId: 'case_id', at: 'at', actor: 'actor', event: 'event', detail: 'detail' },
  describe: (id) => `Entry ${id} in the cases' records`,
  mayComeUnsigned: ({ actor, event }) => isPerson(actor) && STAFF_ACTIONS.includes(String(event)),
};

export const CASE_SEALED_COLUMNS = [CASE, CLOSING, CASE_EVENT];
