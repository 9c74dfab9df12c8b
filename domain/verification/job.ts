import { checkPeriod, dayIn, longDate, monthName, periodAt } from '../calendar.ts';
import { OUTBOX, type Clock, type Job, type Plan } from '../runs/job.ts';
import type { Run, RunSubject } from '../runs/run.ts';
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
  ifNotSent: 'Its changes will come with the next run.',
  plan(subject, { now, scheduledAt, timeZone }) {
    const period = subject.period ?? periodAt(scheduledAt ?? now, timeZone);
    checkPeriod(period, now, timeZone);
    return { label: period, period, claim: period };
  },
  warnings: ({ period }, { now, timeZone }) =>
    period !== null && period > periodAt(now, timeZone)
      ? [
          `${monthName(period)} is not over. Once this run completes, the schedule will skip that month, and its later changes will wait a month more.`,
        ]
      : [],
  startedWith: ({ period }) => ({ period: period ?? undefined }),
  describe: ({ period }) => `the monthly verification for ${monthName(period ?? '')}`,
  signedTerms: ({ period }) => [period],
  startCommand: (period) => `ssnv start monthly --period ${period}`,
} as const satisfies Job<MonthlySubject>;

export const CHANGES = {
  ...VERIFICATION,
  kind: 'changes',
  title: 'Verification of changes',
  purpose:
    'Sends SSA the same employees as a monthly run would, on any day and as often as you like.',
  help: {
    summary: 'like monthly, on any day and with no period',
    example: 'ssnv start changes --wait',
  },
  inputs: {},
  workflowType: 'changesVerification',
  claim: null,
  ifNotSent: MONTHLY.ifNotSent,
  plan: (_, clock) => datedPlan(clock),
  describe: (run, timeZone) => `the verification of changes for ${datedName(run, timeZone)}`,
  signedTerms: () => [],
  startCommand: () => 'ssnv start changes',
} as const satisfies Job;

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
  plan: (_, clock) => datedPlan(clock),
  describe: (run, timeZone) => `the full export of ${datedName(run, timeZone)}`,
  signedTerms: () => [],
  startCommand: () => 'ssnv start full',
} as const satisfies Job;

export const VERIFICATION_KINDS: readonly string[] = [MONTHLY.kind, CHANGES.kind, FULL_EXPORT.kind];

/** A scheduled run is labeled with the day on which it was due, even if it starts late. */
function datedPlan({ now, scheduledAt, timeZone }: Clock): Plan {
  return { label: dayIn(scheduledAt ?? now, timeZone), period: null, claim: null };
}

/** The day that a run without a period is labeled with. */
export function dayOf({ id, startedAt }: Pick<Run, 'id' | 'startedAt'>, timeZone: string): string {
  return /\d{4}-\d\d-\d\d/.exec(id)?.[0] ?? dayIn(startedAt, timeZone);
}

/** "December 21, 2026", and "December 21, 2026 (run 2)" for the second of that day. */
function datedName(run: Pick<Run, 'id' | 'startedAt'>, timeZone: string): string {
  const day = dayOf(run, timeZone);
  const number = run.id.split(`${day}-`)[1];
  return number ? `${longDate(day)} (run ${number})` : longDate(day);
}
