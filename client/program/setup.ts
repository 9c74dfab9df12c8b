import type { Command } from 'commander';
import { LAYOUT_INPUTS } from '../../domain/reading-inputs.ts';
import { ARGUMENT, flag, OPTIONAL_ARGUMENT, STRICT, YES } from './common-inputs.ts';
import { define } from './define.ts';
import { ANSWER_FLAGS } from './init.ts';
import { addPeopleCommands, ROLES } from './people.ts';

export function addTrialCommands(program: Command): void {
  define(program, {
    name: 'demo',
    summary: 'do the main job in a throwaway sandbox',
    example: 'ssnv demo staff.csv',
    inputs: {
      file: OPTIONAL_ARGUMENT,
      ...LAYOUT_INPUTS,
      full: flag('show each screen, and add a letter, the report and the W-2 check'),
      keep: flag('do it in the lasting sandbox, so that the file can be followed up'),
      yes: YES,
    },
    load: () => import('../commands/demo.ts'),
  });

  define(program, {
    name: 'up',
    summary: 'start a lasting sandbox, with a worker',
    example: 'ssnv up --detach',
    inputs: { detach: { ...flag('leave it running in the background'), shortFlag: 'd' } },
    load: () => import('../commands/up.ts'),
  });

  define(program, {
    name: 'down',
    summary: 'stop the sandbox; its data is kept',
    example: 'ssnv down',
    load: () => import('../commands/down.ts'),
  });
}

export function addSetupCommands(program: Command): void {
  define(program, {
    name: 'init',
    summary: 'set up a home for real servers',
    example: 'SSNV_HOME=/srv/ssnv ssnv init',
    inputs: {
      dataKey: {
        ...flag("for an approver's or a clerk's machine, which needs none"),
        default: true,
      },
      acceptFolders: flag('use an outbox, archive or drop box that was replaced on purpose'),
      template: flag('ask nothing, and write a settings file to fill in'),
      ...ANSWER_FLAGS,
    },
    load: () => import('../commands/init.ts'),
  });

  define(program, {
    name: 'keygen',
    summary: "make a person's signing key",
    example: 'ssnv keygen maria --role approver',
    inputs: {
      name: ARGUMENT,
      role: { ...ROLES, help: "also list the person in this machine's settings" },
    },
    load: () => import('../commands/keygen.ts'),
  });

  addPeopleCommands(program);

  define(program, {
    name: 'doctor',
    summary: 'check the settings, servers, keys and folders',
    example: 'ssnv doctor',
    inputs: {
      client: flag("check only what an approver's or a clerk's machine needs"),
      strict: STRICT,
    },
    load: () => import('../commands/doctor.ts'),
  });

  define(program, {
    name: 'worker',
    summary: 'run the worker until it is stopped',
    example: 'SSNV_HOME=/srv/ssnv ssnv worker',
    load: () => import('../commands/worker.ts'),
  });
}
