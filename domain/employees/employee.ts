import { readSsn, withoutSeparators } from './ssn.ts';

/**
 * One row of the payroll source. NULL is empty; a birth date is YYYY-MM-DD where it is readable.
 */
export interface Employee {
  readonly id: string;
  readonly ssn: string;
  readonly first: string;
  readonly middle: string;
  readonly last: string;
  readonly birthDate: string;
  readonly gender: string;
}

export const REQUIRED_COLUMNS = ['employee_id', 'ssn', 'first_name', 'last_name'] as const;

/** The columns that a submission is made from. */
export const SUBMISSION_COLUMNS = [
  'employee_id',
  'ssn',
  'first_name',
  'middle_name',
  'last_name',
  'birth_date',
  'gender',
] as const;

export const ADDRESS_FIELDS = [
  'address_1',
  'address_2',
  'city',
  'state',
  'zip',
  'foreign_address_code',
  'foreign_country_code',
] as const;

export const COLUMNS = [
  ...SUBMISSION_COLUMNS,
  'name_suffix',
  'hire_date',
  'separation_date',
  ...ADDRESS_FIELDS,
  'department',
] as const;

export type Column = (typeof COLUMNS)[number];

/**
 * Values by column. If the file or source lacks a column, its key is absent, which differs from a
 * blank value.
 */
export type EmployeeRow = { readonly employee_id: string } & Partial<
  Readonly<Record<Column, string>>
>;

export function toEmployee(row: EmployeeRow): Employee {
  return {
    id: row.employee_id,
    ssn: row.ssn ?? '',
    first: row.first_name ?? '',
    middle: row.middle_name ?? '',
    last: row.last_name ?? '',
    birthDate: row.birth_date ?? '',
    gender: row.gender ?? '',
  };
}

export function readGender(stored: string): 'M' | 'F' | '' {
  if (stored === 'M' || stored === 'F') return stored;
  if (/^\s*(?:m|male|man)(?:\s*[/-]\s*(?:male|man))?\s*$/i.test(stored)) return 'M';
  return /^\s*(?:f|female|woman)(?:\s*[/-]\s*(?:female|woman))?\s*$/i.test(stored) ? 'F' : '';
}

/** Compares names, ignoring letter case, padding and Unicode form. A different accent counts. */
export function isSameName(a: string, b: string): boolean {
  return a === b || comparableName(a) === comparableName(b);
}

export function isSameSsn(a: string, b: string): boolean {
  return a === b || ssnDigits(a) === ssnDigits(b);
}

export function comparableName(name: string): string {
  if (!/\P{ASCII}/u.test(name)) return name.trim().toUpperCase();
  return name.trim().normalize('NFD').toUpperCase().normalize('NFD');
}

export function ssnDigits(stored: string): string {
  const reading = readSsn(stored);
  return reading.usable ? reading.digits : withoutSeparators(stored);
}

/** The rows by key. A key that two rows share is left out, since either could be meant. */
export function uniqueBy(
  rows: readonly EmployeeRow[],
  keyOf: (row: EmployeeRow) => string,
): Map<string, EmployeeRow> {
  const unique = new Map<string, EmployeeRow>();
  const shared = new Set<string>();
  for (const row of rows) {
    if (unique.has(keyOf(row))) shared.add(keyOf(row));
    unique.set(keyOf(row), row);
  }
  for (const key of shared) unique.delete(key);
  return unique;
}

/** A numeric column drops the zeros that New England's ZIP codes begin with. */
export function zipOf({
  zip = '',
  foreign_address_code,
  foreign_country_code,
}: Omit<EmployeeRow, 'ssn'>): string {
  const isDomestic = !foreign_address_code?.trim() && !foreign_country_code?.trim();
  return isDomestic && /^\d{3,4}$/.test(zip) ? zip.padStart(5, '0') : zip;
}
