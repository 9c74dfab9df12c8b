// The only documents that show an SSN: an employee cannot check a number that they cannot see.
import { longDate } from '../../domain/calendar.ts';
import { isMeantDate } from '../../domain/dates.ts';
import { zipOf, type EmployeeRow } from '../../domain/employees/employee.ts';
import { readSsn } from '../../domain/employees/ssn.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { Block } from '../blocks.ts';

export type Language = 'en' | 'es';

export const LOCALES: Readonly<Record<Language, string>> = { en: 'en-US', es: 'es-US' };

export interface EmployeeDocument {
  readonly employeeId: string;
  readonly employer: Settings['employer'];
  readonly language: Language;
  readonly date: string;
  /** The lines that show through an envelope's window. */
  readonly addressee?: readonly string[];
  readonly lacksAddress?: boolean;
  readonly title: string;
  /** Printed on each page, beside "page N of M". A letter has neither. */
  readonly footer?: string;
  readonly isLandscape?: boolean;
  /** It is for staff, and shows no SSN. */
  readonly isForStaff?: boolean;
  readonly blocks: readonly (Block | FormBlock)[];
}

/** The parts of a form that the employee fills in by hand. */
export type FormBlock =
  /** Each label and its value, with a line for the right value. */
  | {
      readonly type: 'corrections';
      readonly head: readonly [string, string];
      readonly rows: readonly (readonly [string, string])[];
    }
  | { readonly type: 'choices'; readonly items: readonly string[] }
  | { readonly type: 'signature'; readonly labels: readonly [signature: string, date: string] };

export function addressLines(row: Omit<EmployeeRow, 'ssn'>): string[] {
  const town = [row.city, [row.state, zipOf(row)].filter(Boolean).join(' ')]
    .filter(Boolean)
    .join(', ');
  return [row.address_1, row.address_2, town, row.foreign_country_code].flatMap(
    (line) => line?.trim() || [],
  );
}

/** An address can be mailed to if it has a street, and either a city or a ZIP code. */
export function canBeMailed({ address_1, address_2, city, zip }: EmployeeRow): boolean {
  return Boolean((address_1?.trim() || address_2?.trim()) && (city?.trim() || zip?.trim()));
}

export function displayName({
  first_name,
  middle_name,
  last_name,
  name_suffix,
}: EmployeeRow): string {
  return [first_name, middle_name, last_name, name_suffix]
    .map((part) => part?.trim())
    .filter(Boolean)
    .join(' ');
}

/** Empty if payroll has none. */
export function printedSsn({ ssn: stored = '' }: Pick<EmployeeRow, 'ssn'>): string {
  const ssn = readSsn(stored);
  if (ssn.usable) return ssn.digits.replace(/^(...)(..)/, '$1-$2-');
  return ssn.reason === 'ssn-impossible' ? stored : '';
}

export const NONE = 'None on record';

export const PLEASE_VERIFY = 'Please verify that your Social Security number is correct';

export function dateOrNone(day = ''): string {
  return isMeantDate(day) ? longDate(day) : NONE;
}
