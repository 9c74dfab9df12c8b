import { type Job, OUTBOX } from '../runs/job.ts';
import type { BatchSummary, SubjectWithInput } from '../runs/run.ts';
import { mention, say } from '../wording.ts';
import { termsAsTyped } from './as-typed.ts';
import { PAY_FILE } from './columns.ts';
import { type Exception, EXCEPTIONS } from './exceptions.ts';
import { RAISE_INPUTS } from './inputs.ts';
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
  /** This field and the next are absent from a raise that version 0.2.0 started. */
  readonly selection?: Selection;
  readonly fileAlerts?: readonly string[];
}

export interface RaiseFigures {
  readonly terms: RaiseTerms;
  readonly totals: RaiseTotals;
  /** This field and the next are absent from a raise that version 0.2.0 calculated. */
  readonly selection?: Selection;
  readonly covers?: { readonly units: Covered; readonly titles: Covered };
  /** Only the first few schedules and accounts. The batch has them all. */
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

export const RAISE = {
  name: 'raise',
  kind: 'raise',
  title: 'Across-the-board raise',
  workflowType: 'acrossTheBoardRaise',
  purpose:
    'Works out new pay rates and their cost, and after approval writes the files for payroll to load.',
  help: {
    summary: 'work out an across-the-board raise, for approval',
    example:
      'ssnv start raise examples/pay.csv --name sx-2027 --unit SX --percent 3 --effective MO=2027-10-01 --effective BW=2027-10-03',
  },
  inputs: RAISE_INPUTS,
  reads: PAY_FILE,
  messages: Object.fromEntries(Object.values(EXCEPTIONS).map(({ number, text }) => [number, text])),
  words: { topic: 'Raise', warning: 'SEE THE ALERTS.', item: 'new rate', done: 'written' },
  needsApproval: true,
  claim: {
    describe: (claim) => `The ${claim}`,
    onceCompleted: say`Give a further raise another name. To raise the same lines on the same date, add ${mention(RAISE_INPUTS.onTopOf)}.`,
  },
  steps: ['select', 'request-approval', 'reserve', 'write', 'archive', 'record', 'notify'],
  delivery: OUTBOX,
  followUp: null,
  ifNotSent: "Nobody's rate has changed.",
  plan({ name }) {
    checkRaiseName(name);
    return { label: name, period: null, claim: `raise ${name.toLowerCase()}` };
  },
  startedWith({ summary }) {
    const terms = (summary as RaiseSummary | null)?.raise.terms;
    return terms ? termsAsTyped(terms) : {};
  },
  describe: ({ id }) => `the raise ${id.slice('raise-'.length)}`,
  signedTerms: ({ name, input }) => [name, input],
  startCommand: () => 'ssnv start raise FILE --name NAME --percent P --effective DATE',
} as const satisfies Job<RaiseSubject>;
