import { isCalendarDate } from '../dates.ts';
import type { FileDeclaration, ValuesOf } from '../file-declaration.ts';
import { CURRENCY, EIN, isUsDollars } from '../shared-columns.ts';
import { EMPLOYEE_COLUMNS } from './columns.ts';

export const CATEGORIES = ['benefits', 'retirement'] as const;

export type Category = (typeof CATEGORIES)[number];

const DEPENDENT = '(?:dependents?|dep|beneficiary)';

/** A row for each plan, and for each dependent on it. */
export const ENROLLMENT_FILE = {
  holds: 'enrollments',
  columns: {
    employee_id: { ...EMPLOYEE_COLUMNS.employee_id, required: true },
    category: { kind: 'text', required: true, headings: ['(?:plan)?category'] },
    plan: { kind: 'text', required: true, headings: ['(?:benefit)?plan(?:name)?'] },
    coverage: { kind: 'text', headings: ['coverage(?:level|tier)?'] },
    start_date: {
      kind: 'term-date',
      headings: ['(?:coverage)?(?:start|begin|effective)(?:date)?'],
    },
    end_date: {
      kind: 'term-date',
      endOf: 'start_date',
      headings: [
        '(?:coverage|plan|benefit)?end(?:date)?',
        '(?:coverage|plan|benefit)?(?:termination|term|stop|expiration)date',
      ],
    },
    currency: CURRENCY,
    ein: EIN,
    contribution: { kind: 'text', headings: ['(?:employee)?contribution'] },
    dependent_name: { kind: 'name', headings: [`${DEPENDENT}(?:name)?`] },
    dependent_relationship: { kind: 'text', headings: [`${DEPENDENT}?relation(?:ship)?`] },
    dependent_birth_date: {
      kind: 'past-date',
      headings: [`${DEPENDENT}(?:dob|birthdate|dateofbirth)`],
    },
    dependent_ssn: {
      kind: 'ssn',
      secret: true,
      headings: [`${DEPENDENT}(?:ssn|socialsecuritynumber)`],
    },
  },
  watched: [
    {
      headings: ['(?:coverage|enrollment|election|plan|benefit)?status|election'],
      isUnusual: (status: string): boolean =>
        /waive|declin|terminat|cancel|inactive|ended|pending/i.test(status),
      shows: 'a plan that is not in force',
      consequence:
        'Only the start and end dates decide which plans are printed. Remove those rows, or give them an end date.',
    },
  ],
} as const satisfies FileDeclaration;

export type Enrollment = ValuesOf<typeof ENROLLMENT_FILE>;

export interface PlanInForce {
  readonly plan: string;
  /** The rows for the employee's own coverage. Empty if the export lists only the dependents. */
  readonly terms: readonly Enrollment[];
  readonly dependents: readonly Enrollment[];
}

export function faultsInEnrollment(row: Enrollment): [column: keyof Enrollment, message: string][] {
  const faults: [keyof Enrollment, string | false][] = [
    ['employee_id', row.employee_id === '' && 'is empty'],
    ['category', !categoryOf(row) && `must be ${CATEGORIES.join(' or ')}`],
    ['currency', !isUsDollars(row.currency) && 'is not US dollars'],
    ['plan', row.plan === '' && 'is empty'],
    [
      'dependent_name',
      !row.dependent_name &&
        Boolean(row.dependent_ssn || row.dependent_birth_date) &&
        "is empty, though the row has a dependent's details",
    ],
    ...(['start_date', 'end_date'] as const).map((column): [keyof Enrollment, string | false] => [
      column,
      Boolean(row[column]) && !isCalendarDate(row[column] ?? '') && 'is not a real date',
    ]),
  ];
  return faults.filter((fault): fault is [keyof Enrollment, string] => fault[1] !== false);
}

export function categoryOf({ category }: Enrollment): Category | undefined {
  return CATEGORIES.find(
    (each) => each === category.toLowerCase().replace(/^benefit$/, 'benefits'),
  );
}

/** One employee's plans, in the export's order. A dependent is covered only while the plan is. */
export function plansInForce(rows: readonly Enrollment[], day: string): PlanInForce[] {
  const isInForce = ({ start_date, end_date }: Enrollment): boolean =>
    (start_date || day) <= day && (end_date || day) >= day;
  const names = new Map(rows.map(({ plan }) => [plan.toLowerCase(), plan]));
  return [...names].flatMap(([key, plan]) => {
    const all = rows.filter((row) => row.plan.toLowerCase() === key);
    const own = all.filter((row) => !row.dependent_name);
    const dependents = all.filter((row) => row.dependent_name && isInForce(row));
    const terms = own.length > 0 ? own.filter(isInForce) : dependents.slice(0, 1);
    return terms.length > 0 ? { plan, terms, dependents } : [];
  });
}
