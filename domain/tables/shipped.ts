import { EMPLOYEE_FILE } from '../employees/employee-file.ts';
import { ENROLLMENT_FILE } from '../employees/enrollments.ts';
import { SELF_SERVICE_MESSAGES } from '../employees/self-service.ts';
import { TRANSACTION_FILE } from '../employees/transaction-file.ts';
import type { FileDeclaration } from '../file-declaration.ts';
import { JOBS } from '../jobs.ts';
import type { Job } from '../runs/job.ts';
import type { Entry, TableName } from './entry.ts';
import { type Parameter, PARAMETERS } from './parameters.ts';

const DECLARATIONS: readonly FileDeclaration[] = [
  EMPLOYEE_FILE,
  TRANSACTION_FILE,
  ENROLLMENT_FILE,
  ...JOBS.flatMap(({ reads }: Job) => (reads && !reads.isStrict ? reads : [])),
];

const COLUMNS = DECLARATIONS.flatMap(({ columns }) => Object.entries(columns));

/** All that an entry in `elements` may name. */
export const FIELDS: readonly string[] = [...new Set(COLUMNS.map(([field]) => field))];

export const MESSAGES: Readonly<Record<string, string>> = Object.fromEntries(
  [SELF_SERVICE_MESSAGES, ...JOBS.map(({ messages }) => messages)].flatMap(Object.entries<string>),
);

const ELEMENTS = new Map(
  COLUMNS.flatMap(([field, { element }]) => (element ? [[element, field]] : [])),
);

const undated = (table: TableName, entries: Iterable<readonly [string, string]>): Entry[] =>
  [...entries].map(([key, value]) => ({
    table,
    key,
    value,
    effective: null,
    reference: null,
    origin: 'shipped',
  }));

export const SHIPPED: readonly Entry[] = [
  ...Object.entries<Parameter>(PARAMETERS).flatMap(
    ([key, { shipped, reference, referenceByYear }]) =>
      Object.entries(shipped).map(([year, value]): Entry => ({
        table: 'parameters',
        key,
        value,
        effective: `${year}-01-01`,
        reference: referenceByYear?.[year] ?? reference,
        origin: 'shipped',
      })),
  ),
  ...undated('elements', ELEMENTS),
  ...undated('messages', Object.entries(MESSAGES)),
];
