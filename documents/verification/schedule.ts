import { wallClock } from '../../domain/calendar.ts';
import {
  scheduleInWords,
  timingInWords,
  type KeptSchedule,
  type ScheduleStatus,
} from '../../domain/verification/schedule.ts';
import { alert, command, facts, lead, paragraph, type Block } from '../blocks.ts';
import type { Email } from '../email.ts';

export const SCHEDULE_REMOVED: Block[] = [
  paragraph(
    'The monthly schedule is removed, so no run starts by itself. Runs that have started go on. To create it again:',
  ),
  command('ssnv schedule set'),
];

export function scheduleBlocks(
  { paused, nextRuns, missed, ...when }: ScheduleStatus,
  timeZone: string,
): Block[] {
  return [
    ...(when.timeZone !== timeZone
      ? [alert(`The settings now say ${timeZone}. Run \`ssnv schedule set\` to follow them.`)]
      : []),
    facts([
      ['Schedule', timingInWords(when)],
      ['State', paused ? 'paused; `ssnv schedule resume` starts it again' : 'active'],
      [
        'Next runs',
        nextRuns.map((instant) => wallClock(instant, when.timeZone)).join(', ') || 'none',
      ],
      ['Missed', missed.join(', ') || 'none'],
    ]),
    ...(missed.length > 0
      ? [
          paragraph("A missed month's changes come with the next run. To run it now:"),
          command(`ssnv start monthly --period ${missed.at(-1)}`),
        ]
      : []),
  ];
}

export function scheduleRestoredEmail(schedule: KeptSchedule): Email {
  return {
    to: ['ops'],
    subject: 'SSN verification: the schedule was lost, and has been restored',
    body: [
      lead(
        'Temporal no longer had the monthly schedule, so the worker restored it from the ledger.',
      ),
      facts([['Schedule', scheduleInWords(schedule)]]),
      paragraph(
        'A run that was due in the meantime was not started, and Temporal may have lost waiting runs too. To see what needs doing:',
      ),
      command('ssnv today'),
      paragraph('If the schedule was deleted on purpose, remove it this way instead:'),
      command('ssnv schedule remove'),
    ],
  };
}
