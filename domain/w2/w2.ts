import type { FindingCode, FoundOnLine } from './findings.ts';

export interface Employer {
  /** The employer's EIN. If an agent files for a client, it is the client's. */
  readonly ein: string;
  readonly year: string;
  readonly employment: string;
}

/**
 * One RW record with its RO. It is a tuple to save space, because a file may have a million.
 * Amounts are in cents.
 */
export type W2 = readonly [
  line: number,
  employer: number,
  ssn: string,
  first: string,
  last: string,
  oasdiWagesAndTips: number,
  oasdiTax: number,
  medicareWages: number,
  medicareTax: number,
  /** Social Security tax that could not be collected: box 12 codes A and M. */
  uncollectedTax: number,
  /** Codes A and B, Social Security and Medicare tax together, as files had them through 2025. */
  uncollectedCombined: number,
  /** With the amounts above, this tells a second W-2 from a copy of the first. */
  otherAmounts: readonly number[],
  foundInReading: readonly FoundOnLine[],
];

export const NO_SSN = '000000000';

/** A departure from SSA's layout that tends to run through a whole file, and so is told only once. */
export type LayoutNote =
  'marked' | 'not-ascii' | 'wrong-length' | 'unused-amounts-blank' | 'test-ein';

/** Where the rules for one record say what they find. */
export interface Remarks {
  find(code: FindingCode, detail: string): void;
  note(note: LayoutNote): void;
}
