import type { Command } from 'commander';
import { CANCEL_INPUTS } from '../../domain/runs/inputs.ts';
import type { Job } from '../../domain/runs/job.ts';
import { ARGUMENT, DRY_RUN, flag, OPTIONAL_ARGUMENT, text, WAIT, YES } from './common-inputs.ts';
import { define, defineGroup } from './define.ts';
import { addFeedCommands } from './feed.ts';
import { addScheduleCommands } from './schedule.ts';
import { addStartCommands } from './start.ts';

export function addOpsCommands(program: Command, jobs: readonly Job[]): void {
  addStartCommands(program, jobs);

  define(program, {
    name: 'status',
    summary: 'see where a run stands, and what to do next',
    example: 'ssnv status monthly-2026-11',
    inputs: { run: ARGUMENT, wait: WAIT },
    load: () => import('../commands/status.ts'),
  });

  define(program, {
    name: 'retry',
    summary: 'resume a parked run at the step that failed',
    example: 'ssnv retry monthly-2026-11 --wait',
    inputs: { run: ARGUMENT, wait: WAIT },
    load: () => import('../commands/retry.ts'),
  });

  define(program, {
    name: 'cancel',
    summary: 'end a run without sending anything',
    example: 'ssnv cancel monthly-2026-11 --reason "Payroll was half loaded"',
    inputs: { run: ARGUMENT, ...CANCEL_INPUTS, wait: WAIT },
    load: () => import('../commands/cancel.ts'),
  });

  addScheduleCommands(program);
  addFeedCommands(program);
  addArchiveCommands(
    defineGroup(program, 'archive', 'verify the archive, or restore a file', 'ssnv archive verify'),
  );

  const audit = define(program, {
    name: 'audit',
    summary: 'see who did what, and verify the record',
    example: 'ssnv audit monthly-2026-11',
    inputs: {
      run: OPTIONAL_ARGUMENT,
      out: text('file', "write a run's evidence for an auditor to a .html or .csv file"),
    },
    load: () => import('../commands/audit/trail.ts'),
  }).helpCommand(false);
  define(audit, {
    name: 'verify',
    summary: 'check that nobody has altered the record',
    example: 'ssnv audit verify',
    load: () => import('../commands/audit/verify.ts'),
  });

  define(audit, {
    name: 'trust',
    summary: "on another machine, trust the worker's new key and no earlier one",
    example: 'ssnv audit trust KEY',
    inputs: { key: ARGUMENT },
    load: () => import('../commands/audit/trust.ts'),
  });

  define(audit, {
    name: 'accept',
    summary: 'record the findings, and seal the ledger as it stands',
    example: 'ssnv audit accept --reason "A failover lost two entries"',
    inputs: { reason: { ...text('text', 'why they stay'), required: true }, yes: YES },
    load: () => import('../commands/audit/accept.ts'),
  });

  define(program, {
    name: 'backup',
    summary: 'write the ledger, archive and home to one encrypted file',
    example: 'ssnv backup --out /var/backups/ssnv',
    inputs: { out: { ...text('path', 'a new file, or a folder for a dated one'), required: true } },
    load: () => import('../commands/backup.ts'),
  });

  define(program, {
    name: 'restore',
    summary: 'restore a backup into an empty home and database',
    example: 'ssnv restore ssnv.tar.age --key data.agekey',
    inputs: {
      file: ARGUMENT,
      key: { ...text('file', 'your copy of the data key'), required: true },
      database: text('url', "an empty database, if not the one in the backup's settings"),
      yes: YES,
    },
    load: () => import('../commands/restore.ts'),
  });

  define(program, {
    name: 'recover',
    summary: 'finish a restore by hand, once the dump is loaded',
    example: 'ssnv recover',
    inputs: { yes: YES },
    load: () => import('../commands/recover.ts'),
  });

  define(program, {
    name: 'rotate-key',
    summary: 'change a data key that may have been seen',
    example: 'ssnv rotate-key',
    inputs: { yes: YES },
    load: () => import('../commands/rotate-key.ts'),
  });

  define(program, {
    name: 'purge',
    summary: 'remove batches and archives older than archive.keepFor',
    example: 'ssnv purge --dry-run',
    inputs: { dryRun: DRY_RUN, yes: YES },
    load: () => import('../commands/purge.ts'),
  });

  define(program, {
    name: 'abandon-key',
    summary: 'start afresh after the data key is lost for good',
    example: 'ssnv abandon-key',
    inputs: { yes: YES },
    load: () => import('../commands/abandon-key.ts'),
  });
}

function addArchiveCommands(archive: Command): void {
  define(archive, {
    name: 'verify',
    summary: 'decrypt every archived file and compare it with the ledger',
    example: 'ssnv archive verify',
    inputs: { run: OPTIONAL_ARGUMENT },
    load: () => import('../commands/archive/verify.ts'),
  });

  define(archive, {
    name: 'restore',
    summary: "write a run's files out again, in clear text",
    example: 'ssnv archive restore monthly-2026-11 --out restored',
    inputs: {
      run: ARGUMENT,
      out: { ...text('folder', 'where to put them'), required: true },
      results: flag("SSA's results too"),
    },
    load: () => import('../commands/archive/restore.ts'),
  });
}
