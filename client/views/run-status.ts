import { wallClock } from '../../domain/calendar.ts';
import { fileArguments, stageOf, type DeliveredFile } from '../../domain/delivered-file.ts';
import {
  alert,
  command,
  facts,
  paragraph,
  table,
  type Block,
} from '../../domain/documents/blocks.ts';
import { formatCount } from '../../domain/documents/words.ts';
import { zeroSsnBlocks } from '../../domain/documents/zero-ssn-totals.ts';
import { Problem } from '../../domain/problem.ts';
import {
  emptyTotals,
  restartCommand,
  type Counts,
  type Run,
  type StepFailure,
  type ZeroSsnSummary,
} from '../../domain/run.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { refusedRecipients } from '../../store/ledger/mail-log.ts';
import { runningWorkers } from '../../store/ledger/workers.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';

/** The JSON of a run. Fields may be added, but none renamed or removed. */
export interface RunStatus extends Pick<
  Run,
  | 'id'
  | 'workflowId'
  | 'kind'
  | 'state'
  | 'period'
  | 'step'
  | 'startedBy'
  | 'startedAt'
  | 'expiresAt'
  | 'endedAt'
  | 'approvalsNeeded'
> {
  readonly digest: string | null;
  readonly counts: Counts & { readonly reported?: number; readonly unmatched?: number };
  readonly zeroSsn?: ZeroSsnSummary;
  readonly files: readonly DeliveredFile[];
  readonly failure: StepFailure | null;
  readonly approvedBy: readonly string[];
  readonly note: string | null;
  readonly alerts: readonly string[];
}

export async function statusOf(sql: Sql, run: Run): Promise<RunStatus> {
  const { id, workflowId, kind, state, period, step, summary, failure } = run;
  const zeroSsn = summary?.zeroSsn;
  const approvals = (await acceptedDecisions(sql, id)).filter(
    ({ verdict }) => verdict === 'approve',
  );
  const refused = await refusedRecipients(sql, id);
  return {
    id,
    workflowId,
    kind,
    state,
    period,
    digest: summary?.digest ?? null,
    counts: {
      ...(summary ?? emptyTotals()).counts,
      ...(zeroSsn && { reported: zeroSsn.reported.entries, unmatched: zeroSsn.unmatched.entries }),
    },
    zeroSsn,
    files: await filesOf(sql, id),
    failure: failure && { step: failure.step, message: failure.message },
    step,
    startedBy: run.startedBy,
    startedAt: run.startedAt,
    expiresAt: run.expiresAt,
    endedAt: run.endedAt,
    approvalsNeeded: run.approvalsNeeded,
    approvedBy: [...new Set(approvals.map(({ signer }) => signer))],
    note: run.endNote,
    alerts: [
      ...(summary?.alerts ?? []),
      ...refused.map((address) => `The mail server refused email for ${address}.`),
    ],
  };
}

/** Where the run stands; with `wait`, once it needs a person or has ended. */
export async function runResult(
  session: Session,
  from: Run,
  { wait = false },
): Promise<Result & { readonly json: RunStatus }> {
  const run = wait ? await (await import('../waiting.ts')).followRun(session, from.id) : from;
  const ledger = await session.ledger();
  const { timeZone, temporal } = session.settings;
  const status = await statusOf(ledger, run);
  const isStalled = !run.endedAt && (await runningWorkers(ledger, temporal.taskQueue)).length === 0;
  const stalled = isStalled
    ? [alert('No worker is running, so this run cannot move. Start one with `ssnv worker`.')]
    : [];
  return {
    json: status,
    text: [...stalled, ...statusBlocks(status, timeZone)],
    problem:
      wait && run.failure
        ? new Problem(`${run.id} is parked: the step "${run.failure.step}" failed.`, {
            next: `Fix the cause, then run: ssnv retry ${run.id}`,
          })
        : undefined,
  };
}

function statusBlocks(status: RunStatus, timeZone: string): Block[] {
  const { id, state, counts, approvedBy, approvalsNeeded, files, zeroSsn } = status;
  const at = (instant: Date | null): string | null => instant && wallClock(instant, timeZone);
  const totals = Object.entries(counts).map(([name, count]) => `${formatCount(count)} ${name}`);
  return [
    ...status.alerts.map(alert),
    paragraph(`${id}: ${state}`),
    facts([
      ['Started', `${at(status.startedAt)} by ${status.startedBy ?? 'the schedule'}`],
      ['Step', status.step],
      ['Employees', !zeroSsn && (status.digest || counts.read) ? totals.join(', ') : null],
      ['Digest', status.digest],
      [
        'Approved by',
        approvedBy.length > 0
          ? `${approvedBy.join(', ')} (${approvedBy.length} of ${approvalsNeeded})`
          : null,
      ],
      ['Expires', state === 'awaiting-approval' ? at(status.expiresAt) : null],
      ['Ended', at(status.endedAt)],
      ['Note', status.note],
    ]),
    ...(files.length > 0
      ? [
          table(
            ['File', 'Records', 'Stage'],
            files.map((file) => [
              file.path,
              file.records,
              zeroSsn ? 'in the drop box' : stageText(file),
            ]),
          ),
        ]
      : []),
    ...(zeroSsn ? zeroSsnBlocks(id, zeroSsn) : []),
    ...nextSteps(status),
  ];
}

function nextSteps({ id, state, kind, period, failure, files, counts }: RunStatus): Block[] {
  if (failure) {
    return [
      paragraph(`The step "${failure.step}" failed: ${failure.message}`),
      paragraph('Fix it, then run:'),
      command(`ssnv retry ${id}`),
    ];
  }
  switch (state) {
    case 'awaiting-approval':
      return [
        paragraph('An approver reviews it and decides:'),
        command(`ssnv review ${id}`),
        command(`ssnv approve ${id}`),
      ];
    case 'completed':
      if (kind === 'zero-ssn') return [];
      if (files.length > 0) return files.flatMap(nextForFile);
      return [
        paragraph(
          `There was nothing to send.${counts.held ? ` For the held records: ssnv review ${id}` : ''}`,
        ),
      ];
    case 'rejected':
    case 'expired':
    case 'cancelled':
      return [
        paragraph('Nothing was sent. To start again:'),
        command(restartCommand({ kind, period })),
      ];
    default:
      return [paragraph('To follow it:'), command(`ssnv status ${id} --wait`)];
  }
}

function stageText(file: DeliveredFile): string {
  const { confirmation, outcomes } = file;
  return (
    stageOf(file) +
    (confirmation ? `, upload ${confirmation}` : '') +
    (outcomes ? `, ${formatCount(outcomes.verified)} verified` : '')
  );
}

function nextForFile(file: DeliveredFile): Block[] {
  const advice = {
    'to-upload': "Upload it at SSA's Business Services Online, then run:",
    'awaiting-results': 'Download its results, then run:',
  };
  const stage = stageOf(file);
  return stage === 'to-upload' || stage === 'awaiting-results'
    ? [paragraph(advice[stage]), command(commandFor(file) ?? '')]
    : [];
}

/** What the clerk must do next with a file of a completed run, if anything. */
export function commandFor(file: DeliveredFile): string | undefined {
  if (stageOf(file) === 'to-upload')
    return `ssnv submitted ${fileArguments(file)} --confirmation NUMBER`;
  return stageOf(file) === 'awaiting-results'
    ? `ssnv results import ${file.confirmation}.out`
    : undefined;
}
