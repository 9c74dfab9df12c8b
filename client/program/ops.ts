import type { Command } from 'commander';
import { define, defineGroup, dryRunOption, waitOption, yesOption } from './define.ts';
import { addStartCommands } from './start.ts';

export function addOpsCommands(program: Command): void {
  addStartCommands(
    defineGroup(
      program,
      'start',
      'start a run: verification, a raise, Form 1042-S, others',
      'ssnv start monthly --wait',
    ),
  );

  define(program, {
    usage: 'status <run>',
    summary: 'see where a run stands, and what to do next',
    example: 'ssnv status monthly-2026-11',
    load: () => import('../commands/status.ts'),
  }).addOption(waitOption());

  define(program, {
    usage: 'retry <run>',
    summary: 'resume a parked run at the step that failed',
    example: 'ssnv retry monthly-2026-11 --wait',
    load: () => import('../commands/retry.ts'),
  }).addOption(waitOption());

  define(program, {
    usage: 'cancel <run>',
    summary: 'end a run without sending anything',
    example: 'ssnv cancel monthly-2026-11 --reason "Payroll was half loaded"',
    load: () => import('../commands/cancel.ts'),
  })
    .option('--reason <text>', 'why, for the audit trail')
    .addOption(waitOption());

  addScheduleCommands(
    defineGroup(program, 'schedule', 'manage the monthly schedule', 'ssnv schedule show'),
  );
  addArchiveCommands(
    defineGroup(program, 'archive', 'verify the archive, or restore a file', 'ssnv archive verify'),
  );

  const audit = define(program, {
    usage: 'audit [run]',
    summary: 'see who did what, and verify the record',
    example: 'ssnv audit monthly-2026-11',
    load: () => import('../commands/audit/trail.ts'),
  })
    .option('--out <file>', "write a run's evidence for an auditor to a .html or .csv file")
    .helpCommand(false);
  define(audit, {
    usage: 'verify',
    summary: 'check that nobody has altered the record',
    example: 'ssnv audit verify',
    load: () => import('../commands/audit/verify.ts'),
  });
  define(audit, {
    usage: 'trust <key>',
    summary: "on another machine, trust the worker's new key and no earlier one",
    example: 'ssnv audit trust KEY',
    load: () => import('../commands/audit/trust.ts'),
  });
  define(audit, {
    usage: 'accept',
    summary: 'record the findings, and seal the ledger as it stands',
    example: 'ssnv audit accept --reason "A failover lost two entries"',
    load: () => import('../commands/audit/accept.ts'),
  })
    .requiredOption('--reason <text>', 'why they stay')
    .addOption(yesOption());

  define(program, {
    usage: 'recover',
    summary: 'finish a restore, once the dump is loaded',
    example: 'ssnv recover',
    load: () => import('../commands/recover.ts'),
  }).addOption(yesOption());

  define(program, {
    usage: 'rotate-key',
    summary: 'change a data key that may have been seen',
    example: 'ssnv rotate-key',
    load: () => import('../commands/rotate-key.ts'),
  }).addOption(yesOption());

  define(program, {
    usage: 'purge',
    summary: 'remove batches and archives older than archive.keepFor',
    example: 'ssnv purge --dry-run',
    load: () => import('../commands/purge.ts'),
  })
    .addOption(dryRunOption())
    .addOption(yesOption());

  define(program, {
    usage: 'abandon-key',
    summary: 'start afresh after the data key is lost for good',
    example: 'ssnv abandon-key',
    load: () => import('../commands/abandon-key.ts'),
  }).addOption(yesOption());
}

function addScheduleCommands(schedule: Command): void {
  define(schedule, {
    usage: 'set',
    summary: 'create the schedule, or change when it fires',
    example: 'ssnv schedule set --day 3 --time 07:30',
    load: () => import('../commands/schedule/set.ts'),
  })
    .option('--day <1-28>', 'the day of the month', '1')
    .option('--time <HH:MM>', "the time in the office's time zone", '06:00');

  const plain = [
    [
      'show',
      'see the next runs, and any that were missed',
      () => import('../commands/schedule/show.ts'),
    ],
    ['pause', 'stop it from starting runs', () => import('../commands/schedule/pause.ts')],
    ['resume', 'let it start runs again', () => import('../commands/schedule/resume.ts')],
  ] as const;
  for (const [usage, summary, load] of plain)
    define(schedule, { usage, summary, load, example: `ssnv schedule ${usage}` });

  define(schedule, {
    usage: 'trigger',
    summary: 'make it fire now',
    example: 'ssnv schedule trigger --wait',
    load: () => import('../commands/schedule/trigger.ts'),
  }).addOption(waitOption());
}

function addArchiveCommands(archive: Command): void {
  define(archive, {
    usage: 'verify [run]',
    summary: 'decrypt every archived file and compare it with the ledger',
    example: 'ssnv archive verify',
    load: () => import('../commands/archive/verify.ts'),
  });

  define(archive, {
    usage: 'restore <run>',
    summary: "write a run's files out again, in clear text",
    example: 'ssnv archive restore monthly-2026-11 --out restored',
    load: () => import('../commands/archive/restore.ts'),
  })
    .requiredOption('--out <folder>', 'where to put them')
    .option('--results', "SSA's results too");
}
