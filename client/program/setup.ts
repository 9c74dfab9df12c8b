import type { Command } from 'commander';
import { define, withFileOptions, yesOption } from './define.ts';
import { addPeopleCommands, roleOption } from './people.ts';

export function addTrialCommands(program: Command): void {
  withFileOptions(
    define(program, {
      usage: 'demo [file]',
      summary: 'do the whole job in a throwaway sandbox',
      example: 'ssnv demo staff.csv',
      load: () => import('../commands/demo.ts'),
    }),
  )
    .option('--keep', 'do it in the lasting sandbox, so that the file can be followed up')
    .addOption(yesOption());

  define(program, {
    usage: 'up',
    summary: 'start a lasting sandbox, with a worker',
    example: 'ssnv up --detach',
    load: () => import('../commands/up.ts'),
  }).option('-d, --detach', 'leave it running in the background');

  define(program, {
    usage: 'down',
    summary: 'stop the sandbox; its data is kept',
    example: 'ssnv down',
    load: () => import('../commands/down.ts'),
  });
}

export function addSetupCommands(program: Command): void {
  define(program, {
    usage: 'init',
    summary: 'write the settings file and the data key',
    example: 'SSNV_HOME=/srv/ssnv ssnv init',
    load: () => import('../commands/init.ts'),
  })
    .option('--no-data-key', "for an approver's or a clerk's machine, which needs none")
    .option('--accept-folders', 'use an outbox, archive or drop box that was replaced on purpose');

  define(program, {
    usage: 'keygen <name>',
    summary: "make a person's signing key",
    example: 'ssnv keygen maria --role approver',
    load: () => import('../commands/keygen.ts'),
  }).addOption(roleOption("also list the person in this machine's settings"));

  addPeopleCommands(program);

  define(program, {
    usage: 'doctor',
    summary: 'check the settings, servers, keys and folders',
    example: 'ssnv doctor',
    load: () => import('../commands/doctor.ts'),
  }).option('--client', "check only what an approver's or a clerk's machine needs");

  define(program, {
    usage: 'worker',
    summary: 'run the worker until it is stopped',
    example: 'SSNV_HOME=/srv/ssnv ssnv worker',
    load: () => import('../commands/worker.ts'),
  });
}
