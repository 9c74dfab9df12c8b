import type { Command } from 'commander';
import { SCHEDULE_INPUTS } from '../../domain/verification/schedule-inputs.ts';
import { WAIT } from './common-inputs.ts';
import { define, defineGroup } from './define.ts';

/** Without it, a command means the schedule for changes. */
const WHICH_SCHEDULE = {
  kind: 'choice',
  isArgument: true,
  placeholder: 'changes|full',
  options: [
    ['changes', 'Changes'],
    ['full', 'Full export'],
  ],
} as const;

export function addScheduleCommands(program: Command): void {
  const schedule = defineGroup(
    program,
    'schedule',
    'manage the schedules for changes and the full export',
    'ssnv schedule show',
  );

  define(schedule, {
    name: 'set',
    summary: 'create a schedule, or change when it fires',
    example: 'ssnv schedule set changes --every 2weeks --day friday --time 07:30',
    inputs: { schedule: WHICH_SCHEDULE, ...SCHEDULE_INPUTS },
    load: () => import('../commands/schedule/set.ts'),
  });

  define(schedule, {
    name: 'show',
    summary: 'see the next runs, and any that were missed',
    example: 'ssnv schedule show',
    inputs: { schedule: WHICH_SCHEDULE },
    load: () => import('../commands/schedule/show.ts'),
  });

  define(schedule, {
    name: 'pause',
    summary: 'stop it from starting runs',
    example: 'ssnv schedule pause',
    inputs: { schedule: WHICH_SCHEDULE },
    load: () => import('../commands/schedule/pause.ts'),
  });

  define(schedule, {
    name: 'resume',
    summary: 'let it start runs again',
    example: 'ssnv schedule resume',
    inputs: { schedule: WHICH_SCHEDULE },
    load: () => import('../commands/schedule/resume.ts'),
  });

  define(schedule, {
    name: 'trigger',
    summary: 'make it fire now',
    example: 'ssnv schedule trigger --wait',
    inputs: { schedule: WHICH_SCHEDULE, wait: WAIT },
    load: () => import('../commands/schedule/trigger.ts'),
  });

  define(schedule, {
    name: 'remove',
    summary: 'delete it, so that the worker does not restore it',
    example: 'ssnv schedule remove',
    inputs: { schedule: WHICH_SCHEDULE },
    load: () => import('../commands/schedule/remove.ts'),
  });
}
