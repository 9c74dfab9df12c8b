import { widthOf } from '../layout.ts';
import { maskNumbers } from '../secrecy.ts';
import { isIssuable, isSsnMissing, withoutSeparators } from './ssn.ts';
import { submissionLayout } from '../verification/submission-record.ts';

const MAX_LENGTH = widthOf(submissionLayout.fields.employeeId);
const PRINTABLE_ASCII = /^[ -~]+$/;
const WRITTEN_AS_SSN = /(?<!\d)\d{3}[\p{Pd} ]\d{2}[\p{Pd} ]\d{4}(?!\d)/u;
const MEANT_AS_SSN = /^\W*(?:[\dx*]\W*){7,}$/i;

interface Identified {
  readonly id: string;
  readonly ssn: string;
}

export function whyIdUnusable(employee: Identified): string | undefined {
  const { id } = employee;
  if (id === '') return 'empty';
  if (idRevealsSsn(employee)) return 'an SSN, which would show wherever the ID does';
  if (id.length > MAX_LENGTH) return `over ${MAX_LENGTH} characters`;
  return PRINTABLE_ASCII.test(id) ? undefined : 'not printable ASCII';
}

export function idRevealsSsn({ id, ssn }: Identified): boolean {
  if (id.length < 7) return false;
  if (id.length >= 11 && WRITTEN_AS_SSN.test(id)) return true;
  // Detect swapped ID and SSN columns: the ID looks like an SSN, and the SSN does not. The ID alone
  // proves nothing, because many employers' IDs have nine digits.
  if (id.length === 9 && isIssuable(id) && !isSsnMissing(ssn) && !MEANT_AS_SSN.test(ssn))
    return true;
  // The cheap test first: this runs for every employee.
  if (!id.includes(ssn.trimEnd().slice(-4))) return false;
  const digits = withoutSeparators(ssn).replace(/^0+/, '');
  return /^\d{7,9}$/.test(digits) && id.includes(digits);
}

/** The ID as lists may show it. */
export function shownId(employee: Identified): string {
  return idRevealsSsn(employee) ? maskNumbers(employee.id) : employee.id;
}

/** A number without the zeros that fill it. Any other ID stays as it is. */
export function withoutLeadingZeros(id: string): string {
  return id.replace(/^0+(?=\d+$)/, '');
}

/**
 * Normalizes a code for comparison, ignoring letter case, spacing and the leading zeros that a
 * spreadsheet drops.
 */
export function comparable(code: string): string {
  return withoutLeadingZeros(code.toUpperCase().replace(/\s+/g, ' '));
}
