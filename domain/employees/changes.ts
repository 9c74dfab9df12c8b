import { COLUMNS, isSameSsn, type Column, type EmployeeRow } from './employee.ts';
import { shownId } from './id.ts';
import { maskNumbers, maskSsns, ZIP_PLUS_4 } from '../secrecy.ts';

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
    const from = before[field] ?? '';
    const to = after[field];
    if (to === undefined || to === from) continue;
    if (field !== 'ssn')
      changes.push({
        field,
        from: shownValue(before, field),
        to: shownValue({ ...before, ...after }, field),
      });
    else if (!isSameSsn(from, to)) changes.push({ field, from: null, to: null });
  }
  return changes;
}

/** A field as screens and registers may show it, even if an SSN was typed into it. */
export function shownValue(row: EmployeeRow, field: Column): string {
  const value = row[field] ?? '';
  const ssn = row.ssn ?? '';
  if (field === 'employee_id') return shownId({ id: value, ssn });
  // A ZIP+4 has nine digits like an SSN, so it is masked only if it equals the employee's own SSN.
  if (field === 'zip' && ZIP_PLUS_4.test(value) && !isSameSsn(value, ssn)) return value;
  return /name|gender|ssn/.test(field) ? maskNumbers(value) : maskSsns(value);
}
