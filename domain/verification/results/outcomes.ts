import { onTerminal, type Wording } from '../../wording.ts';

export interface Explanation {
  readonly label: string;
  readonly meaning: string;
  /** SSA's steps, in SSA's order. */
  readonly steps: readonly Wording[];
}

const CHECK_RECORDS =
  "Look for a typo in payroll's own records. The next run checks a correction again.";
const ASK_EMPLOYEE = [
  'Ask the employee to compare the record with their Social Security card',
  onTerminal(' (`ssnv cases letter`)'),
  '.',
];
const REFERRAL = [
  ' the employee to a local SSA office, then have SSA check again',
  onTerminal(' (`ssnv cases recheck`)'),
  '.',
];
const REFER = ['If the card agrees, refer', REFERRAL];
const FORMER = 'For a former employee, file Form W-2c once the right data is known.';
const USUAL = [CHECK_RECORDS, ASK_EMPLOYEE, REFER, FORMER];

export const MISMATCHES = {
  'name-mismatch': {
    label: 'Name does not match',
    meaning: 'The name does not match the SSN. The birth date was not checked.',
    steps: USUAL,
  },
  'birth-date-mismatch': {
    label: 'Birth date does not match',
    meaning: 'The name matches, but the birth date does not.',
    steps: USUAL,
  },
  'ssn-not-issued': {
    label: 'SSN was never issued',
    meaning: 'SSA never issued this number.',
    steps: USUAL,
  },
  'not-verified': {
    label: 'Not verified',
    meaning: 'SSA could not verify it, and tells only the employee why.',
    steps: [CHECK_RECORDS, ['Refer', REFERRAL], FORMER],
  },
  deceased: {
    label: 'Listed as deceased',
    meaning: 'The name and SSN match, but SSA lists this person as deceased.',
    steps: [
      CHECK_RECORDS,
      'If the employee is living, tell them in person: only they can have a local SSA office correct it.',
      'If the employee has died, close the case with a note.',
    ],
  },
  unknown: {
    label: 'Unknown answer',
    meaning: 'SSA answered with a code that ssnv does not know, so it does not count as verified.',
    steps: ['Ask SSA what the code means; the results file is in the archive.', CHECK_RECORDS],
  },
} as const satisfies Record<string, Explanation>;

export const OUTCOMES = {
  verified: { label: 'Verified', meaning: "The name and SSN match SSA's records.", steps: [] },
  ...MISMATCHES,
} as const;

export type Outcome = keyof typeof OUTCOMES;
export type OutcomeCounts = Record<Outcome, number>;

/** Every letter and every listing of mismatches carries this. */
export const NO_GROUND_FOR_ACTION =
  'A mismatch says nothing about immigration status, and is no ground for any action against an employee. ' +
  "SSA's check serves wage reporting for current and former employees only, never the screening of applicants.";

// 2 and 4 are the gender codes that SSA retired in 2011.
const CODES: Readonly<Record<string, Outcome>> = {
  '': 'verified',
  1: 'ssn-not-issued',
  2: 'verified',
  3: 'birth-date-mismatch',
  4: 'birth-date-mismatch',
  5: 'name-mismatch',
  6: 'not-verified',
};

export function outcomeOf(code: string, deceased: boolean): Outcome {
  const outcome = CODES[code] ?? 'unknown';
  return outcome === 'verified' && deceased ? 'deceased' : outcome;
}

export function countOutcomes(outcomes: Iterable<Outcome | null>): OutcomeCounts {
  const counts = Object.fromEntries(
    Object.keys(OUTCOMES).map((outcome) => [outcome, 0]),
  ) as OutcomeCounts;
  for (const outcome of outcomes) if (outcome) counts[outcome]++;
  return counts;
}

export function answeredIn(counts: Readonly<Record<string, number>> | null): number {
  return Object.values(counts ?? {}).reduce((sum, count) => sum + count, 0);
}
