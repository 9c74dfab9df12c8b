import type { Command } from 'commander';
import { APPROVE_INPUTS, REJECT_INPUTS } from '../../domain/runs/inputs.ts';
import { ALL, ARGUMENT, flag, OUT_FILE, STRICT, WAIT, YES } from './common-inputs.ts';
import { define } from './define.ts';
import { ROLES } from './people.ts';

export function addManagerCommands(program: Command): void {
  define(program, {
    name: 'today',
    summary: 'list all that needs doing, and who must do it',
    example: 'ssnv today --role clerk',
    inputs: {
      role: {
        kind: 'choice',
        options: ROLES.options,
        placeholder: 'role',
        help: "only this role's items",
      },
      strict: STRICT,
    },
    load: () => import('../commands/today.ts'),
  });

  define(program, {
    name: 'runs',
    summary: 'list the runs, newest first',
    example: 'ssnv runs',
    inputs: { all: flag('more than the newest 20') },
    load: () => import('../commands/runs.ts'),
  });

  define(program, {
    name: 'review',
    summary: 'see what a run would send',
    example: 'ssnv review monthly-2026-11 --out review.html',
    inputs: { run: ARGUMENT, all: ALL, out: OUT_FILE },
    load: () => import('../commands/review.ts'),
  });

  define(program, {
    name: 'approve',
    summary: 'approve a run, so that its file is written',
    example: 'ssnv approve monthly-2026-11 --wait',
    inputs: { run: ARGUMENT, ...APPROVE_INPUTS, yes: YES, wait: WAIT },
    load: () => import('../commands/approve.ts'),
  });

  define(program, {
    name: 'reject',
    summary: 'reject a run, with a reason',
    example: 'ssnv reject monthly-2026-11 --reason "The new hires are missing"',
    inputs: { run: ARGUMENT, ...REJECT_INPUTS, yes: YES, wait: WAIT },
    load: () => import('../commands/reject.ts'),
  });

  define(program, {
    name: 'report',
    summary: 'are we ready for W-2s?',
    example: 'ssnv report --out readiness.html',
    inputs: { out: OUT_FILE },
    load: () => import('../commands/report.ts'),
  });
}
