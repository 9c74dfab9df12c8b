import type { Command } from 'commander';
import { SHOW_TABLES_INPUTS } from '../../domain/tables/inputs.ts';
import { W2_INPUTS } from '../../domain/w2/inputs.ts';
import { ALL, flag, OPTIONAL_ARGUMENT, OUT_FILE } from './common-inputs.ts';
import { define, defineGroup } from './define.ts';

export function addYearEndCommands(program: Command): void {
  const w2 = defineGroup(
    program,
    'w2',
    'check the W-2 file before it goes to SSA',
    'ssnv w2 check W2REPORT.txt',
  );
  define(w2, {
    name: 'check',
    summary: "check an EFW2 file against SSA's answers, its rules and the Social Security limit",
    example: 'ssnv w2 check W2REPORT.txt --out findings.html',
    inputs: {
      ...W2_INPUTS,
      offline: flag("use no servers: the shipped figures, and none of SSA's answers"),
      all: ALL,
      out: OUT_FILE,
    },
    load: () => import('../commands/w2/check.ts'),
  });

  define(w2, {
    name: 'findings',
    summary: 'see what the latest check found, without amounts',
    example: 'ssnv w2 findings --all',
    inputs: { all: ALL },
    load: () => import('../commands/w2/findings.ts'),
  });

  const tables = defineGroup(
    program,
    'tables',
    'see the control tables',
    'ssnv tables show parameters',
  );
  define(tables, {
    name: 'show',
    summary: 'see the parameters, elements or messages',
    example: 'ssnv tables show parameters --on 2027-01-01',
    inputs: { table: OPTIONAL_ARGUMENT, ...SHOW_TABLES_INPUTS },
    load: () => import('../commands/tables/show.ts'),
  });

  define(tables, {
    name: 'history',
    summary: 'see who proposed and approved each change',
    example: 'ssnv tables history',
    load: () => import('../commands/tables/history.ts'),
  });
}
