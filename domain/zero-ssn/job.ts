import { dayIn, longDate } from '../calendar.ts';
import type { Job } from '../runs/job.ts';
import type { BatchSummary, RunSubject } from '../runs/run.ts';
import { ZERO_SSN_INPUTS } from './inputs.ts';
import type { UnmatchedEntry, ZeroSsnTotals } from './report.ts';
import { checkPayRun, type PayRun } from './request.ts';

export interface ZeroSsnSubject extends RunSubject {
  readonly payRun: PayRun;
}

export interface ZeroSsnFigures extends PayRun, ZeroSsnTotals {
  /** The first few. The batch has them all. */
  readonly unmatchedEntries: readonly UnmatchedEntry[];
}

export interface ZeroSsnSummary extends BatchSummary {
  readonly zeroSsn: ZeroSsnFigures;
}

export const ZERO_SSN_REPORT = {
  name: 'zero-ssn',
  kind: 'zero-ssn',
  title: 'Zero-SSN report',
  workflowType: 'zeroSsnReport',
  purpose: 'Lists the retirement contributions of employees who have no SSN yet, for Benefits.',
  help: {
    summary: 'report the contributions of employees who have no SSN yet',
    example: 'ssnv start zero-ssn contributions.ach --cycle MO --period-end 2026-11-30 --wait',
  },
  inputs: ZERO_SSN_INPUTS,
  reads: null,
  messages: {},
  words: { topic: 'SSN verification', warning: '', item: 'record', done: 'sent' },
  claim: null,
  needsApproval: false,
  steps: ['select', 'archive', 'write', 'notify'],
  delivery: {
    folderName: 'drop box',
    setting: 'zeroSsn.dropBox',
    recallable: false,
    // The FTP server's account reads it through the folder's group.
    mode: () => 0o640,
  },
  followUp: null,
  ifNotSent: null,
  plan({ payRun }) {
    checkPayRun(Object(payRun) as PayRun);
    return { label: `${payRun.cycle}-${payRun.periodEnd}`, period: null, claim: null };
  },
  startedWith({ id, summary }) {
    const [, cycle, periodEnd] = /^zero-ssn-(\w+)-(\d{4}-\d\d-\d\d)/.exec(id) ?? [];
    return { cycle, periodEnd, checkDate: (summary as ZeroSsnSummary | null)?.zeroSsn.checkDate };
  },
  describe: ({ startedAt }, timeZone) =>
    `the zero-SSN report of ${longDate(dayIn(startedAt, timeZone))}`,
  signedTerms: ({ payRun }) => [undefined, payRun?.cycle, payRun?.periodEnd, payRun?.checkDate],
  startCommand: () => 'ssnv start zero-ssn NACHA_FILE --cycle CYCLE --period-end DATE',
  statusFields({ counts, zeroSsn }: ZeroSsnSummary) {
    const entries = { reported: zeroSsn.reported.entries, unmatched: zeroSsn.unmatched.entries };
    return { counts: { ...counts, ...entries }, zeroSsn };
  },
} as const satisfies Job<ZeroSsnSubject>;
