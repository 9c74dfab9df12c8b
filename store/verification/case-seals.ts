import { isPerson } from '../ledger/audit.ts';
import type { SealedColumns } from '../integrity/sealed-columns.ts';

export const STAFF_ACTIONS: readonly string[] = ['note', 'letter', 'recheck', 'closed'];

const aboutCase = { table: 'cases', key: { id: 'id' } };

export const CASE: SealedColumns = {
  ...aboutCase,
  name: 'case',
  fields: {
    employeeId: 'employee_id',
    name: 'name',
    outcome: 'outcome',
    run: 'run_id',
    batchId: 'batch_id',
    openedAt: 'opened_at',
    progress: 'progress',
  },
  describe: (id) => `Case ${id}`,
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
