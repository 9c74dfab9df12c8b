import { wallClock } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { jobOf } from '../../domain/jobs.ts';
import { ASK_TO_VERIFY } from '../../domain/integrity.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { alert, type Block, command, facts, paragraph, table, when } from '../blocks.ts';
import { viewsOf } from '../jobs.ts';
import { replacementAlerts } from '../integrity/caveats.ts';
import { nextTryInWords } from './parked.ts';

export function statusBlocks(status: RunStatus, timeZone: string): Block[] {
  const { id, state, approvedBy, approvalsNeeded, files } = status;
  const at = (instant: Date | null): string | null => instant && wallClock(instant, timeZone);
  const own = viewsOf(status).status(status);
  return [
    ...statusAlerts(status),
    ...replacementAlerts(files, timeZone),
    paragraph(`${id}: ${marked(state, status.endCaveat)}`),
    facts([
      [
        'Started',
        `${at(status.startedAt)} by ${marked(status.startedBy ?? 'the schedule', status.startCaveat)}`,
      ],
      ['Step', status.step],
      ...own.facts,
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
            files.map((file) => [file.path, file.records, own.stageOf(file)]),
          ),
        ]
      : []),
    ...own.details,
    ...(state === 'completed' ? own.afterwards : nextSteps(status, timeZone)),
  ];
}

export function statusAlerts({ alerts, isAltered }: RunStatus): Block[] {
  return [...alerts.map(alert), ...when(isAltered, paragraph(ASK_TO_VERIFY))];
}

function nextSteps(status: RunStatus, timeZone: string): Block[] {
  const { id, state, period, failure } = status;
  if (failure) {
    return [
      paragraph(`The step "${failure.step}" failed: ${failure.message}`),
      paragraph(`${nextTryInWords(failure, timeZone)} To retry now, fix the cause and run:`),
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
    case 'rejected':
    case 'expired':
    case 'cancelled':
      return [
        paragraph(
          status.approvalsNeeded > 0
            ? 'The clerk or ops can start it again. Whoever does cannot approve it:'
            : 'To start again:',
        ),
        command(jobOf(status).startCommand(period)),
      ];
    default:
      return [paragraph('To follow it:'), command(`ssnv status ${id} --wait`)];
  }
}
