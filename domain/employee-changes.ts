import { COLUMNS, isSameSsn, type Column, type EmployeeRow } from './employee.ts';
import { maskNumbers, maskSsns } from './secrecy.ts';

export interface FieldChange {
  readonly field: Column;
  /** Null for the SSN, whose values are never recorded. */
  readonly from: string | null;
  readonly to: string | null;
}

/** The fields of `after` that differ. A column that `after` lacks is left as it is. */
export function changesBetween(before: EmployeeRow, after: EmployeeRow): FieldChange[] {
  const changes: FieldChange[] = [];
  for (const field of COLUMNS) {
    const [from, to] = [before[field] ?? '', after[field]];
    if (to === undefined || to === from) continue;
    if (field !== 'ssn')
      changes.push({ field, from: shownValue(field, from), to: shownValue(field, to) });
    else if (!isSameSsn(from, to)) changes.push({ field, from: null, to: null });
  }
  return changes;
}

/** A field as screens and registers may show it, even if an SSN was typed into it. */
export function shownValue(field: Column, value: string): string {
  return field.endsWith('_name') || field === 'gender' ? maskNumbers(value) : maskSsns(value);
}
