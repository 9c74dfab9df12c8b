import type { Command } from 'commander';
import { ARGUMENT, YES } from './common-inputs.ts';
import { define, defineGroup } from './define.ts';

export function addFeedCommands(program: Command): void {
  const feed = defineGroup(
    program,
    'feed',
    "take payroll's exports as they arrive",
    'ssnv feed status',
  );

  define(feed, {
    name: 'run',
    summary: 'look for new files now, and import them',
    example: 'ssnv feed run',
    load: () => import('../commands/feed/run.ts'),
  });

  define(feed, {
    name: 'status',
    summary: 'see the latest files, and what a held one would change',
    example: 'ssnv feed status',
    load: () => import('../commands/feed/status.ts'),
  });

  define(feed, {
    name: 'accept',
    summary: 'import a held file',
    example: 'ssnv feed accept staff-2026-11-30.csv',
    inputs: { name: ARGUMENT, yes: YES },
    load: () => import('../commands/feed/accept.ts'),
  });

  define(feed, {
    name: 'skip',
    summary: 'leave out a held or refused file',
    example: 'ssnv feed skip staff-2026-11-30.csv',
    inputs: { name: ARGUMENT },
    load: () => import('../commands/feed/skip.ts'),
  });

  define(feed, {
    name: 'keygen',
    summary: 'make a PGP key, and print its public half for the sender',
    example: 'ssnv feed keygen > ssnv-public.asc',
    load: () => import('../commands/feed/keygen.ts'),
  });
}
