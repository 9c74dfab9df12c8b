import { checkPeriod, dayIn, longDate, monthName, periodAt } from '../calendar.ts';
import { OUTBOX, type Job } from '../runs/job.ts';
import type { RunSubject } from '../runs/run.ts';
import { say } from '../wording.ts';
import { MONTHLY_INPUTS } from './inputs.ts';
import { payrollFields, type VerificationSummary } from './totals.ts';
import { isAwaited } from './uploads.ts';

export interface MonthlySubject extends RunSubject {
  /**
   * Absent when the Schedule starts the run. The period is then the month before the scheduled
   * time.
   */
  readonly period?: string;
}

const VERIFICATION = {
  name: 'verification',
  needsApproval: true,
  steps: ['select', 'request-approval', 'write', 'archive', 'record', 'notify'],
  reads: null,
  messages: {},
  words: { topic: 'SSN verification', warning: 'CHECK THE SOURCE.', item: 'record', done: 'sent' },
  delivery: OUTBOX,
  followUp: { workflowType: 'followUp', isDone: (files) => !files.some(isAwaited) },
  statusFields: ({ counts, payrollAge }: VerificationSummary) => ({
    counts,
    ...(payrollAge !== undefined && payrollFields(payrollAge)),
  }),
} as const satisfies Partial<Job>;

export const MONTHLY = {
  ...VERIFICATION,
  kind: 'monthly',
  title: 'Monthly verification',
  purpose: 'Sends SSA the employees whose name or SSN changed since they were last sent.',
  help: {
    summary: 'select the employees whose name or SSN changed',
    example: 'ssnv start monthly --period 2026-11 --wait',
  },
  inputs: MONTHLY_INPUTS,
  workflowType: 'monthlyVerification',
  claim: {
    describe: (period) => `The period ${period}`,
    onceCompleted: [
      'Later changes go with the next period. ',
      say`To send everyone now: ${{ do: 'start', kind: 'full' }}`,
    ],
  },
  ifNotSent: 'Its changes will come with the next monthly run.',
  plan(subject, { now, scheduledAt, timeZone }) {
    const period = subject.period ?? periodAt(scheduledAt ?? now, timeZone);
    checkPeriod(period, now, timeZone);
    return { label: period, period, claim: period };
  },
  describe: ({ period }) => `the monthly verification for ${monthName(period ?? '')}`,
  signedTerms: ({ period }) => [period],
  startCommand: (period) => `ssnv start monthly --period ${period}`,
} as const satisfies Job<MonthlySubject>;

export const FULL_EXPORT = {
  ...VERIFICATION,
  kind: 'full',
  title: 'Full export',
  purpose: 'Sends SSA every employee.',
  help: {
    summary: 'export every employee',
    example: 'ssnv start full --wait',
  },
  inputs: {},
  workflowType: 'fullExport',
  claim: null,
  ifNotSent: null,
  plan: (_, { now, timeZone }) => ({ label: dayIn(now, timeZone), period: null, claim: null }),
  describe: ({ startedAt }, timeZone) =>
    `the full export of ${longDate(dayIn(startedAt, timeZone))}`,
  signedTerms: () => [],
  startCommand: () => 'ssnv start full',
} as const satisfies Job;

export const VERIFICATION_KINDS: readonly string[] = [MONTHLY.kind, FULL_EXPORT.kind];
