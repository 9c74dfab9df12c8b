import type { Caveat } from '../caveat.ts';
import type { LongList } from '../long-list.ts';
import type { Tally } from '../verification/reasons.ts';
import { onTerminal, type Wording } from '../wording.ts';

export type Severity = 'error' | 'warning';

interface Explanation {
  readonly severity: Severity;
  readonly label: string;
  readonly toDo: Wording;
}

const REJECTED = 'SSA rejects the whole file for this.';

export const FINDINGS = {
  'totals-differ': {
    severity: 'error',
    label: 'A total is not the sum of its records',
    toDo: 'The file was edited by hand, or part of it is missing. Have payroll write it again.',
  },
  'required-missing': {
    severity: 'error',
    label: 'Something that SSA requires is missing or impossible',
    toDo: 'Enter or correct it in payroll. Leave an employer without W-2s out of the file.',
  },
  'occupation-missing': {
    severity: 'error',
    label: 'Cash tips without an occupation code',
    toDo: "Enter the employee's three-digit Treasury tipped occupation code (box 14b) in payroll.",
  },
  'medicare-below-oasdi': {
    severity: 'error',
    label: 'Medicare wages are below Social Security wages and tips',
    toDo: `${REJECTED} Correct the wages in payroll.`,
  },
  'tax-without-wages': {
    severity: 'error',
    label: 'Tax without the wages that it is on',
    toDo: `${REJECTED} Enter the wages, or refund the tax.`,
  },
  'below-household-minimum': {
    severity: 'error',
    label: "Household wages below the year's minimum",
    toDo: `${REJECTED} Below the minimum, report no Social Security or Medicare wages.`,
  },
  'wages-not-allowed': {
    severity: 'error',
    label: 'Amounts that the employment code does not allow',
    toDo: 'Correct the amounts, or report these employees under another employment code.',
  },
  'ssn-impossible': {
    severity: 'error',
    label: 'Not a possible SSN',
    toDo: "Compare payroll's record with the employee's card. Until there is a number, report zeros.",
  },
  duplicate: {
    severity: 'warning',
    label: 'The same W-2 twice',
    toDo: 'SSA would count these wages twice. Unless they were paid twice, remove one of the W-2s in payroll.',
  },
  'format-differs': {
    severity: 'warning',
    label: "Not written as SSA's rules require",
    toDo: "SSA may reject the file for this. Ask whoever supports the payroll system for an export that follows this tax year's rules.",
  },
  'ssn-missing': {
    severity: 'warning',
    label: 'No SSN',
    toDo: 'SSA allows zeros while a number is applied for. Ask the employee for it. The detail says what to do when it comes.',
  },
  'over-wage-base': {
    severity: 'warning',
    label: "Social Security wages and tips are over the year's base",
    toDo: 'Check the wage base in the payroll system, and look for an employee with two records.',
  },
  'oasdi-tax-differs': {
    severity: 'warning',
    label: 'Social Security tax does not fit the wages',
    toDo: 'Check the withholding. Tax that could not be collected belongs in box 12, under code A or M, and is counted here.',
  },
  mismatched: {
    severity: 'warning',
    label: 'SSA did not verify this name and SSN',
    toDo: [
      'Follow up the case',
      onTerminal(' (ssnv cases list)'),
      '. If it cannot be settled in time, file with what you have, and keep the record of asking.',
    ],
  },
  'name-differs': {
    severity: 'warning',
    label: 'The SSN is known under another name',
    toDo: "Use the name on the employee's card. If this file was already filed, consider Form W-2c for each of these.",
  },
  'ssn-replaced': {
    severity: 'warning',
    label: 'Payroll has another SSN now',
    toDo: 'Have payroll write the file again. If it was already filed, consider Form W-2c for each of these.',
  },
  'not-verified': {
    severity: 'warning',
    label: 'Never sent to SSA, or not answered yet',
    toDo: "Import the results that are awaited, or start a run. Someone who is not in payroll's employees must be added first.",
  },
} as const satisfies Record<string, Explanation>;

export type FindingCode = keyof typeof FINDINGS;

export const FINDING_CODES = Object.keys(FINDINGS) as FindingCode[];

/** One thing that a rule has found. It never holds an SSN. */
export type Found = readonly [code: FindingCode, detail: string];

export type FoundOnLine = readonly [line: number, found: Found];

export interface W2Finding {
  readonly line: number;
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly employeeId: string | null;
  /** As the file has it. */
  readonly name: string | null;
  readonly detail: string;
}

export interface W2Check {
  readonly file: string;
  /** How many W-2s. */
  readonly records: number;
  readonly employers: number;
  readonly years: readonly string[];
  readonly offline: boolean;
  readonly errors: number;
  readonly warnings: number;
  readonly counts: Tally<FindingCode>;
  readonly notes: readonly string[];
  /** Whether a note tells of something in the file that SSA's layout does not allow. */
  readonly hasLayoutNotes: boolean;
  /** In the file's order. */
  readonly findings: LongList<W2Finding>;
}

/** What the audit trail says of a check. */
export interface LatestW2Check {
  readonly at: Date | string;
  readonly by: string;
  readonly outcome: string;
  readonly caveat?: Caveat;
  /** The latest sealed check, if this one is unproven. */
  readonly replaces?: LatestW2Check;
}

export const W2_CHECKED = 'w2-checked';
