import { dayIn, longDate } from '../calendar.ts';
import type { FileDeclaration } from '../file-declaration.ts';
import type { Job } from '../runs/job.ts';
import type { BatchSummary, SubjectWithInput } from '../runs/run.ts';
import type { ReviewedTransaction } from './entry.ts';
import { TABLES_INPUTS } from './inputs.ts';

export const TABLES_FILE = {
  holds: 'transactions',
  isStrict: true,
  columns: {
    table: { kind: 'text', required: true },
    key: { kind: 'text', required: true },
    // Marked secret so that the reader accepts a parameter of nine digits. Other values are checked
    // for SSNs later, once their table is known.
    value: { kind: 'text', required: true, secret: true },
    effective: { kind: 'date', headings: ['effectivedate'] },
    reference: { kind: 'text' },
  },
} as const satisfies FileDeclaration;

/**
 * These transactions are the only place where changes to the tables are stored. Because they are
 * part of a run's summary, the worker signs them and a purge keeps them.
 */
export interface TablesSummary extends BatchSummary {
  readonly transactions: readonly ReviewedTransaction[];
}

export const CONTROL_TABLES = {
  name: 'tables',
  kind: 'tables',
  title: 'Control tables',
  workflowType: 'controlTables',
  purpose: "Changes the year's figures, the headings of your exports, or the text of a message.",
  help: {
    summary: 'propose changes to the control tables',
    example: 'ssnv start tables examples/table-changes.csv --wait',
  },
  inputs: TABLES_INPUTS,
  reads: TABLES_FILE,
  messages: {},
  words: {
    topic: 'Control tables',
    warning: 'CHECK THE FIGURES.',
    item: 'change',
    done: 'applied',
  },
  needsApproval: true,
  claim: null,
  steps: ['select', 'request-approval', 'archive', 'apply', 'notify'],
  delivery: null,
  followUp: null,
  ifNotSent: 'The tables are as they were.',
  plan: (_, { now, timeZone }) => ({ label: dayIn(now, timeZone), period: null, claim: null }),
  describe: ({ startedAt }, timeZone) =>
    `the change to the control tables of ${longDate(dayIn(startedAt, timeZone))}`,
  signedTerms: ({ input }) => [input],
  startCommand: () => 'ssnv start tables FILE',
} as const satisfies Job<SubjectWithInput>;
