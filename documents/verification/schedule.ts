import { commandLine } from '../../domain/actions.ts';
import { longDate, longTime, monthName } from '../../domain/calendar.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import {
  jobStartedBy,
  scheduleAction,
  scheduleInWords,
  scheduleName,
  SCHEDULES,
  settingAgain,
  type KeptSchedule,
  type ScheduleReport,
  type ScheduleStatus,
} from '../../domain/verification/schedule.ts';
import { timingInWords } from '../../domain/verification/timing.ts';
import { onTerminal } from '../../domain/wording.ts';
import {
  alert,
  command,
  commands,
  facts,
  heading,
  lead,
  paragraph,
  when,
  type Block,
} from '../blocks.ts';
import type { Email } from '../email.ts';

export function scheduleRemovedBlocks({ kind, timing }: KeptSchedule): Block[] {
  return [
    paragraph(
      `The ${scheduleName(kind, timing)} is removed, and starts no more runs. Runs that have started go on.`,
    ),
    ...commands('To create it again:', commandLine(settingAgain(kind, timing))),
  ];
}

export function scheduleReportBlocks(report: ScheduleReport, timeZone: string): Block[] {
  return (report.other ? [report, report.other] : [report]).flatMap((status) => [
    heading(jobStartedBy(status.schedule, status).title),
    ...scheduleBlocks(status, timeZone),
  ]);
}

export function scheduleBlocks(status: ScheduleStatus, timeZone: string): Block[] {
  const { schedule: kind, paused, nextRuns, missed } = status;
  const job = jobStartedBy(kind, status);
  const missedNames = missed.map((label) => (job === MONTHLY ? monthName(label) : longDate(label)));
  return [
    ...when(
      status.timeZone !== timeZone,
      alert([
        `The settings now say ${timeZone}. `,
        onTerminal(
          `Run \`${commandLine(settingAgain(kind, status))}\` to follow them.`,
          'Save the schedule again to follow them.',
        ),
      ]),
    ),
    facts([
      ['Schedule', timingInWords(status)],
      ['State', paused ? 'paused' : 'active'],
      ['Next runs', nextRuns.map((at) => longTime(at, status.timeZone)).join('; ') || 'none'],
      ['Missed', missedNames.join('; ') || 'none'],
    ]),
    ...when(paused, ...commands('To start it again:', commandLine(scheduleAction('resume', kind)))),
    ...when(
      missed.length,
      ...commands(
        'The next run makes up for a missed one. To run it now:',
        job.startCommand(missed.at(-1) ?? null),
      ),
    ),
  ];
}

export function scheduleRestoredEmail(schedule: KeptSchedule): Email {
  const { kind, timing } = schedule;
  return {
    to: ['ops'],
    subject: `SSN verification: the ${SCHEDULES[kind].noun} was lost, and has been restored`,
    body: [
      lead(
        `Temporal no longer had the ${scheduleName(kind, timing)}, so the worker restored it from the ledger.`,
      ),
      paragraph(`${scheduleInWords(schedule)}.`),
      paragraph(
        'A run that was due in the meantime was not started, and Temporal may have lost waiting runs too. To see what needs doing:',
      ),
      command('ssnv today'),
      paragraph('If the schedule was deleted on purpose, remove it this way instead:'),
      command(commandLine(scheduleAction('remove', kind))),
    ],
  };
}
