import { declareInputs, optionsFrom } from '../inputs.ts';
import { LAYOUT_INPUTS } from '../reading-inputs.ts';
import { capitalized } from '../words.ts';
import { SUMMARY_KINDS } from './summary-kinds.ts';

export const IMPORT_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'CSV file or Excel workbook',
    required: true,
    isArgument: true,
    hint: 'You will see who changes before anything does.',
  },
  ...LAYOUT_INPUTS,
});

export const SELF_SERVICE_INPUTS = declareInputs({
  file: {
    kind: 'file',
    label: 'File of transactions',
    required: true,
    isArgument: true,
    hint: "A CSV file or Excel workbook, with each transaction's employee ID, type, entry date and new values",
  },
  ...LAYOUT_INPUTS,
});

export const SUMMARY_INPUTS = declareInputs({
  kind: {
    kind: 'choice',
    label: 'What to print',
    options: optionsFrom(SUMMARY_KINDS, capitalized),
    help: 'default: hire',
    isUnmarked: true,
  },
  employee: {
    kind: 'text',
    label: 'For these IDs',
    repeatable: true,
    isArgument: true,
    hint: 'Put commas between several.',
    separators: ',',
  },
  enrollments: {
    kind: 'file',
    label: 'Enrollment export',
    placeholder: 'file',
    help: 'the export that benefits and retirement are printed from',
    hint: 'For benefits and retirement. It is not kept.',
  },
  all: {
    kind: 'checkbox',
    label: 'For everyone',
    help: 'for everyone in payroll, or everyone with such a plan in force',
  },
  landscape: {
    kind: 'checkbox',
    label: 'Personnel report in landscape',
    help: 'for the personnel report',
    isRare: true,
  },
});

/** The command takes a name as its argument, and asks for an SSN at a hidden prompt. */
export const LOOK_UP_INPUTS = declareInputs({
  search: { kind: 'search', label: 'Name or employee ID', required: true, only: 'desk' },
  ssn: {
    kind: 'secret',
    label: 'SSN',
    required: true,
    only: 'desk',
    hint: 'It is never shown. The look-up goes into the audit trail.',
  },
});

export const UNDO_INPUTS = declareInputs({
  import: { kind: 'text', label: 'Import', isArgument: true },
});

export const REMOVE_INPUTS = declareInputs({
  employee: {
    kind: 'text',
    label: 'Employee',
    placeholder: 'id',
    required: true,
    repeatable: true,
    isArgument: true,
    only: 'command',
  },
  employeeId: { kind: 'text', label: 'Employee', only: 'desk' },
  reason: {
    kind: 'text',
    label: 'Reason',
    placeholder: 'text',
    help: 'why, for the audit trail',
    required: true,
  },
});
