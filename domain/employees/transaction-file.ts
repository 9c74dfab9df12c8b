import type { FileDeclaration } from '../file-declaration.ts';
import { EIN } from '../shared-columns.ts';
import { EMPLOYEE_COLUMNS, ofEmployee } from './columns.ts';

/** A day's self-service transactions, with the new values under the employee's own headings. */
export const TRANSACTION_FILE = {
  holds: 'transactions',
  mayBeEmpty: true,
  columns: {
    ...EMPLOYEE_COLUMNS,
    employee_id: { ...EMPLOYEE_COLUMNS.employee_id, required: true },
    transaction_type: {
      kind: 'text',
      required: true,
      headings: ofEmployee('(?:transaction|trans?|txn)(?:type|code)'),
    },
    entry_date: { kind: 'date', required: true, headings: ofEmployee('(?:entry|transaction)date') },
    ein: EIN,
  },
  watched: [
    {
      headings: ['(?:transaction|request|approval)?status'],
      isUnusual: (status: string): boolean => /pend|den|reject|cancel|void|draft/i.test(status),
      shows: 'a transaction that is not final',
      consequence: 'Every row counts as final. Export only those that are.',
    },
  ],
} as const satisfies FileDeclaration;
