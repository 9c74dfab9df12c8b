import { type Job, OUTBOX } from '../runs/job.ts';
import type { BatchSummary, SubjectWithInput } from '../runs/run.ts';
import { PAY_FILE } from './columns.ts';
import { type Exception, EXCEPTIONS } from './exceptions.ts';
import type { ScaleRow } from './scale.ts';
import type { Selection } from './selection.ts';
import { checkRaiseName, type RaiseTerms } from './terms.ts';
import type { Covered, GroupTotal, RaiseTotals } from './totals.ts';

export interface RaiseSubject extends SubjectWithInput {
  readonly name: string;
}

/** What the command hands the worker, beside the selected lines. */
export interface RaiseInput {
  readonly terms: RaiseTerms;
  readonly scale: readonly ScaleRow[];
  /** How many lines the export has. */
  readonly read: number;
  /** A raise that 0.2.0 started has neither of these. */
  readonly selection?: Selection;
  readonly fileAlerts?: readonly string[];
}

export interface RaiseFigures {
  readonly terms: RaiseTerms;
  readonly totals: RaiseTotals;
  /** A raise that 0.2.0 worked out has neither of these. */
  readonly selection?: Selection;
  readonly covers?: { readonly units: Covered; readonly titles: Covered };
  /** The first few of each. The batch has them all. */
  readonly schedules: readonly GroupTotal[];
  readonly accounts: readonly GroupTotal[];
  readonly groupCounts: { readonly schedules: number; readonly accounts: number };
  /** From the control tables, as they stood at the review. */
  readonly hoursPerYear: Readonly<Record<string, string>>;
  readonly texts: Readonly<Record<Exception, string>>;
}

export interface RaiseSummary extends BatchSummary {
  readonly raise: RaiseFigures;
}

const SEVERAL = 'Put semicolons between several.';

export const RAISE = {
  name: 'raise',
  kind: 'raise',
  title: 'Across-the-board raise',
  workflowType: 'acrossTheBoardRaise',
  purpose:
    'Works out new pay rates and their cost, and after approval writes the files for payroll to load.',
  inputs: [
    {
      name: 'file',
      label: 'Pay export',
      kind: 'file',
      hint: 'A row for each pay line, with employee_id, rate and rate_basis',
    },
    { name: 'name', label: 'Name of the raise', kind: 'text', hint: 'Such as sx-2027' },
    {
      name: 'effective',
      label: 'Effective date',
      kind: 'text',
      hint: 'As 2027-10-01, or for each schedule: MO=2027-10-01; BW=2027-10-03',
    },
    { name: 'percent', label: 'Percentage', kind: 'text', optional: true },
    { name: 'flat', label: 'Flat amount', kind: 'text', hint: 'Dollars a year', optional: true },
    { name: 'scale', label: 'New pay scale', kind: 'file', optional: true },
    { name: 'unit', label: 'Only these units', kind: 'text', hint: SEVERAL, optional: true },
    {
      name: 'title',
      label: 'Only these titles',
      kind: 'text',
      hint: SEVERAL,
      optional: true,
      isRare: true,
    },
    {
      name: 'basis',
      label: 'Meaning of pay bases',
      kind: 'text',
      hint: 'Only for words that are unknown or unclear, as B=biweekly; Salary=annual',
      optional: true,
      isRare: true,
    },
    {
      name: 'status',
      label: 'Meaning of statuses',
      kind: 'text',
      hint: 'Only for words that are unknown or unclear, as X=left; Inactive=employed',
      optional: true,
      isRare: true,
    },
    {
      name: 'roundTo',
      label: 'Round to',
      kind: 'choice',
      options: [
        ['', 'The cent, and annual rates to the dollar'],
        ['0.0001', '$0.0001'],
        ['0.01', '$0.01'],
        ['1', '$1'],
        ['100', '$100'],
      ],
      optional: true,
      isRare: true,
    },
    {
      name: 'rounding',
      label: 'Rounding',
      kind: 'choice',
      options: [
        ['', 'Half up'],
        ['up', 'Up'],
        ['down', 'Down'],
      ],
      optional: true,
      isRare: true,
    },
    {
      name: 'onTopOf',
      label: 'On top of the raise',
      kind: 'text',
      hint: 'The name of a completed raise with the same date',
      optional: true,
      isRare: true,
    },
  ],
  reads: PAY_FILE,
  messages: Object.fromEntries(Object.values(EXCEPTIONS).map(({ number, text }) => [number, text])),
  words: { topic: 'Raise', warning: 'SEE THE ALERTS.', item: 'new rate', done: 'written' },
  needsApproval: true,
  claim: {
    describe: (claim) => `The ${claim}`,
    onceCompleted:
      'Give a further raise another name. To raise the same lines on the same date, add --on-top-of.',
  },
  steps: ['select', 'request-approval', 'reserve', 'write', 'archive', 'record', 'notify'],
  delivery: OUTBOX,
  followUp: null,
  ifNotSent: "Nobody's rate has changed.",
  plan({ name }) {
    checkRaiseName(name);
    return { label: name, period: null, claim: `raise ${name.toLowerCase()}` };
  },
  describe: ({ id }) => `the raise ${id.slice('raise-'.length)}`,
  signedTerms: ({ name, input }) => [name, input],
  startCommand: () => 'ssnv start raise FILE --name NAME --percent P --effective DATE',
} as const satisfies Job<RaiseSubject>;
