// Old values beside new ones, for whoever checks an import before it happens.
import { hasNineDigits, maskNumbers } from '../secrecy.ts';
import type { FieldChange } from './changes.ts';
import { readGender, type EmployeeRow } from './employee.ts';

/** The most differences of each kind that are kept. */
const KEPT = 500;

export interface Difference extends FieldChange {
  readonly employeeId: string;
  readonly name: string;
}

export interface DifferenceList {
  count: number;
  /** The first few. */
  readonly listed: Difference[];
}

export interface Differences {
  readonly significant: DifferenceList;
  /** Those in nothing but capitals, spaces, periods or commas. */
  readonly trivial: DifferenceList;
}

export function noDifferences(): Differences {
  return { significant: { count: 0, listed: [] }, trivial: { count: 0, listed: [] } };
}

export function addDifferences(
  { significant, trivial }: Differences,
  employee: Pick<Difference, 'employeeId' | 'name'>,
  changes: readonly FieldChange[],
  { before, after }: { readonly before: EmployeeRow; readonly after: EmployeeRow },
): void {
  for (const { field, from, to } of changes) {
    const list = isTrivial(field, before[field] ?? '', after[field] ?? '') ? trivial : significant;
    if (++list.count > KEPT) continue;
    const shown = (value: string | null): string | null =>
      value && withoutSsn(value, [before.ssn ?? '', after.ssn ?? '']);
    list.listed.push({ ...employee, field, from: shown(from), to: shown(to) });
  }
}

export function firstDifferences(differences: Differences, most: number): Differences {
  const first = ({ count, listed }: DifferenceList): DifferenceList => ({
    count,
    listed: listed.slice(0, most),
  });
  return { significant: first(differences.significant), trivial: first(differences.trivial) };
}

function isTrivial(field: FieldChange['field'], from: string, to: string): boolean {
  if (field === 'ssn') return false;
  if (field === 'gender' && readGender(from) !== '') return readGender(from) === readGender(to);
  return simplified(from) === simplified(to);
}

function simplified(text: string): string {
  return text
    .normalize('NFC')
    .toUpperCase()
    .replace(/[\s.,]+/g, ' ')
    .trim();
}

/** A wrongly chosen column may put an SSN, or its last four digits, into any field. */
function withoutSsn(value: string, ssns: readonly string[]): string {
  const digits = value.replace(/\D/g, '');
  const isPartOfOwn =
    digits.length >= 4 && ssns.some((ssn) => ssn.replace(/\D/g, '').includes(digits));
  const mayBeAnothers = hasNineDigits(value) && !/^\d{5}-\d{4}$/.test(value);
  return isPartOfOwn || mayBeAnothers || /^\d{9}$/.test(value) ? maskNumbers(value) : value;
}
