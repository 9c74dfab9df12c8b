import type { FileDeclaration, WatchedColumn } from '../file-declaration.ts';
import { READING_INPUTS } from '../reading-inputs.ts';
import { EIN, isUnitedStates, SEVERAL_EMPLOYERS } from '../shared-columns.ts';
import { mention, onTerminal, say } from '../wording.ts';
import { EMPLOYEE_COLUMNS, FULL_NAME } from './columns.ts';

const { employee_id, ssn, first_name, middle_name, last_name, birth_date, gender } =
  EMPLOYEE_COLUMNS;

const WORKS_ABROAD: WatchedColumn = {
  headings: [
    '(?:work|worklocation|location|payroll|employment|nationalid|nationalidentifier)country(?:code|name)?',
    'countryof(?:employment|work|nationalid)',
  ],
  isUnusual: (country) => !isUnitedStates(country),
  shows: 'another country than the United States',
  consequence:
    "Their numbers were taken as SSNs, though they may be that country's. Export only the employees who get a W-2.",
};

const OTHER_KIND_OF_NUMBER: WatchedColumn = {
  headings: ['(?:nationalid|nationalidentifier|taxid|tin)type(?:code)?'],
  // PR is PeopleSoft's code for a country's primary number.
  isUnusual: (type) => !/ssn|social security|^(?:s|pr)$/i.test(type),
  shows: 'another kind of number than an SSN',
  consequence: 'Those numbers were taken as SSNs. Export only the employees who get a W-2.',
};

const NOT_AN_EMPLOYEE: WatchedColumn = {
  headings: ['(?:employee|employment|worker|position|person)?(?:status|type|category|class)'],
  isUnusual: (status) => /applicant|candidate|contingent|contractor|1099/i.test(status),
  shows: 'an applicant or a contractor',
  consequence:
    'They were taken as employees, and SSA allows its check for employees only. Export only the employees who get a W-2.',
};

export const EMPLOYEE_FILE = {
  holds: 'employees',
  columns: {
    ...EMPLOYEE_COLUMNS,
    employee_id: { ...employee_id, required: true },
    ssn: { ...ssn, required: true },
    first_name: { ...first_name, required: true },
    middle_name: { ...middle_name, expected: true },
    last_name: { ...last_name, required: true },
    birth_date: { ...birth_date, expected: true },
    gender: { ...gender, expected: true },
    ein: EIN,
  },
  watched: [...SEVERAL_EMPLOYERS, WORKS_ABROAD, OTHER_KIND_OF_NUMBER, NOT_AN_EMPLOYEE],
  nearMisses: [
    {
      ...FULL_NAME,
      insteadOf: ['first_name', 'last_name'],
      problem:
        'a full name column, but not first and last names apart. Where a last name begins cannot be guessed, and a wrong split fails at SSA.',
      next: [
        'Export first, middle and last name as separate columns',
        onTerminal(say`, or name them with ${mention(READING_INPUTS.map)}`),
        '.',
      ],
    },
  ],
} as const satisfies FileDeclaration;
