import type { Command } from 'commander';
import { allOption, define, defineGroup, outOption, withFileOptions } from './define.ts';

export function addClerkCommands(program: Command): void {
  addEmployeeCommands(
    defineGroup(
      program,
      'employees',
      'import and look up employees',
      'ssnv employees import staff.xlsx',
    ),
  );

  withFileOptions(
    define(program, {
      usage: 'preview <file>',
      summary: 'see what the edits would do with an employee file',
      example: 'ssnv preview staff.csv --map ssn="Tax ID"',
      load: () => import('../commands/preview.ts'),
    }),
  )
    .addOption(allOption())
    .addOption(outOption());

  define(program, {
    usage: 'check <file>',
    summary: "check a submission file against SSA's layout",
    example: 'ssnv check outbox/monthly-2026-11.txt',
    load: () => import('../commands/check.ts'),
  }).addOption(allOption());
}

function addEmployeeCommands(employees: Command): void {
  withFileOptions(
    define(employees, {
      usage: 'import <file>',
      summary: 'add and update employees from a CSV file or a workbook',
      example: 'ssnv employees import staff.xlsx --dry-run',
      load: () => import('../commands/employees/import.ts'),
    }),
  ).option('--dry-run', 'report what would change, and change nothing');
}
