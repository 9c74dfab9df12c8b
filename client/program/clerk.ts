import type { Command } from 'commander';
import {
  IMPORT_INPUTS,
  REMOVE_INPUTS,
  SELF_SERVICE_INPUTS,
  SUMMARY_INPUTS,
  UNDO_INPUTS,
} from '../../domain/employees/inputs.ts';
import { LAYOUT_INPUTS } from '../../domain/reading-inputs.ts';
import { RESEND_INPUTS, RESULTS_INPUTS, UPLOAD_INPUTS } from '../../domain/verification/inputs.ts';
import { addCaseCommands } from './cases.ts';
import {
  ALL,
  ARGUMENT,
  DRY_RUN,
  flag,
  OPTIONAL_ARGUMENT,
  OUT_FILE,
  OUT_PDF,
  text,
  YES,
} from './common-inputs.ts';
import { define, defineGroup } from './define.ts';

export function addClerkCommands(program: Command): void {
  addUploadCommands(program);
  addCaseCommands(
    defineGroup(program, 'cases', 'follow up mismatches and missing SSNs', 'ssnv cases list'),
  );
  addEmployeeCommands(
    defineGroup(
      program,
      'employees',
      'import and look up employees',
      'ssnv employees import staff.xlsx',
    ),
  );

  define(program, {
    name: 'preview',
    summary: 'see what the edits would do with an employee file',
    example: 'ssnv preview staff.csv --map ssn="Tax ID"',
    inputs: { file: ARGUMENT, ...LAYOUT_INPUTS, all: ALL, out: OUT_FILE },
    load: () => import('../commands/preview.ts'),
  });

  define(program, {
    name: 'check',
    summary: "check a submission file against SSA's layout",
    example: 'ssnv check outbox/monthly-2026-11.txt',
    inputs: { file: ARGUMENT, all: ALL },
    load: () => import('../commands/check.ts'),
  });
}

function addUploadCommands(program: Command): void {
  define(program, {
    name: 'submitted',
    summary: 'record an upload, and clear the file from the outbox',
    example: 'ssnv submitted monthly-2026-11 --confirmation 12AB34CD56EF78GH',
    inputs: { run: ARGUMENT, ...UPLOAD_INPUTS },
    load: () => import('../commands/submitted.ts'),
  });

  const results = defineGroup(
    program,
    'results',
    "import SSA's results",
    'ssnv results import 12AB34CD56EF78GH.out',
  );
  define(results, {
    name: 'import',
    summary: 'reconcile and archive a results file, and open its cases',
    example: 'ssnv results import 12AB34CD56EF78GH.out',
    inputs: { ...RESULTS_INPUTS, all: ALL },
    load: () => import('../commands/results/import.ts'),
  });

  define(program, {
    name: 'resend',
    summary: "have a run's unanswered employees selected again",
    example: 'ssnv resend monthly-2026-11 --reason "SSA rejected the file"',
    inputs: { run: ARGUMENT, ...RESEND_INPUTS, yes: YES },
    load: () => import('../commands/resend.ts'),
  });
}

function addEmployeeCommands(employees: Command): void {
  define(employees, {
    name: 'import',
    summary: 'add and update employees from a CSV file or a workbook',
    example: 'ssnv employees import staff.xlsx --dry-run',
    inputs: {
      ...IMPORT_INPUTS,
      dryRun: DRY_RUN,
      all: ALL,
      yes: { ...YES, help: 'let an unusable SSN in the file replace a usable stored one' },
    },
    load: () => import('../commands/employees/import.ts'),
  });

  define(employees, {
    name: 'imports',
    summary: 'list the imports, and which can be undone',
    example: 'ssnv employees imports',
    inputs: { all: ALL },
    load: () => import('../commands/employees/imports.ts'),
  });

  define(employees, {
    name: 'undo',
    summary: 'undo an import; by default, the last one that changed anyone',
    example: 'ssnv employees undo import-12',
    inputs: {
      ...UNDO_INPUTS,
      keepLater: flag('leave out the employees who were changed after the import'),
      dryRun: DRY_RUN,
      all: ALL,
      yes: YES,
    },
    load: () => import('../commands/employees/undo.ts'),
  });

  define(employees, {
    name: 'remove',
    summary: 'remove employees who should not be on record',
    example: 'ssnv employees remove E1001 E1002 --reason "Entered twice"',
    inputs: { ...REMOVE_INPUTS, yes: YES },
    load: () => import('../commands/employees/remove.ts'),
  });

  define(employees, {
    name: 'apply',
    summary: "apply a day's self-service transactions; name changes are rejected",
    example: 'ssnv employees apply transactions.csv --out reports',
    inputs: {
      ...SELF_SERVICE_INPUTS,
      dryRun: DRY_RUN,
      all: ALL,
      out: text('folder', 'also write the three reports there, as CSV'),
    },
    load: () => import('../commands/employees/apply.ts'),
  });

  define(employees, {
    name: 'show',
    summary: "see an employee's record and verification status",
    example: 'ssnv employees show garcia jose',
    inputs: {
      words: { ...OPTIONAL_ARGUMENT, repeatable: true, placeholder: 'id-or-name' },
      name: text('name', 'the same as giving the name as an argument'),
      ssn: flag('find by an SSN, typed at a hidden prompt or on standard input'),
      all: ALL,
    },
    load: () => import('../commands/employees/show.ts'),
  });

  define(employees, {
    name: 'history',
    summary: 'see what changed, what was sent when, and what SSA answered',
    example: 'ssnv employees history E1001',
    inputs: { employee: ARGUMENT },
    load: () => import('../commands/employees/history.ts'),
  });

  define(employees, {
    name: 'summary',
    summary: 'print summaries of hire, benefits or retirement, or the personnel report',
    example: 'ssnv employees summary --all --kind benefits --enrollments enrollments.xlsx',
    inputs: { ...SUMMARY_INPUTS, out: OUT_PDF, ...LAYOUT_INPUTS },
    load: () => import('../commands/employees/summary.ts'),
  });
}
