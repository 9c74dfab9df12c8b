import { type Job, OUTBOX } from '../runs/job.ts';
import type { BatchSummary, SubjectWithInput } from '../runs/run.ts';
import { PAYMENTS_FILE } from './columns.ts';
import type { CodeList } from './countries.ts';
import { FORM_1042S_INPUTS } from './inputs.ts';
import { agentIn } from './settings.ts';
import type { FormTotals, PaymentTotal } from './totals.ts';
import { taxYear } from './tax-year.ts';

export interface FormsSubject extends SubjectWithInput {
  readonly year: string;
}

/** What the command hands the worker, beside the recipients. */
export interface FormsInput {
  readonly year: string;
  readonly countryCodes: CodeList | null;
  /**
   * The total of the year's payments, added up as the file was read. The forms are reconciled
   * against it.
   */
  readonly read: PaymentTotal;
  readonly ofOtherYears: number;
  readonly hasTinColumn: boolean;
  /** What the reader found that may make the forms wrong. Runs of 0.2.0 lack it. */
  readonly fileAlerts?: readonly string[];
}

export interface FormsFigures extends FormsInput {
  /** The withholding agent's name and address. */
  readonly agent: string;
  /**
   * Which IRS system the XML is for. Null if there is no schema or no transmitter, and so no XML.
   */
  readonly xml: 'production' | 'test' | null;
  readonly totals: FormTotals;
}

export interface FormsSummary extends BatchSummary {
  readonly form1042s: FormsFigures;
}

export const FORM_1042S = {
  name: '1042s',
  kind: '1042s',
  title: 'Form 1042-S',
  workflowType: 'form1042s',
  purpose:
    "Turns a year's payments to nonresident aliens into checked forms, and after approval writes the IRS's file and the printed copies.",
  help: {
    summary: "turn a year's payments to nonresident aliens into Forms 1042-S, for approval",
    example: 'ssnv start 1042s examples/payments.csv --year 2025 --wait',
  },
  inputs: FORM_1042S_INPUTS,
  reads: PAYMENTS_FILE,
  messages: {},
  words: { topic: 'Form 1042-S', warning: 'SEE THE ALERTS.', item: 'form', done: 'written' },
  needsApproval: true,
  claim: { describe: (claim) => `Form 1042-S for ${claim.slice(-4)}`, onceCompleted: null },
  steps: ['select', 'request-approval', 'print', 'write', 'archive', 'record', 'notify'],
  delivery: OUTBOX,
  followUp: null,
  ifNotSent: 'A later run takes all of its forms.',
  requireSettings: agentIn,
  plan: ({ year }) => ({ label: taxYear(year).year, period: null, claim: `1042s ${year}` }),
  startedWith: ({ id, summary }) => ({
    year: id.split('-')[1],
    countryCodes: (summary as FormsSummary | null)?.form1042s.countryCodes ?? undefined,
  }),
  describe: ({ id }) => `the Form 1042-S run for ${id.split('-')[1]}`,
  signedTerms: ({ year, input }) => [year, input],
  startCommand: () => 'ssnv start 1042s FILE --year YEAR',
} as const satisfies Job<FormsSubject>;
