import type { FieldChange } from './changes.ts';
import {
  ADDRESS_FIELDS,
  isSameName,
  isSameSsn,
  type Column,
  type EmployeeRow,
} from './employee.ts';

export const ADDRESS_CHANGE = 'A1';
const NAME_CHANGES = ['N1', 'N2'];
const TRANSACTION_REJECTED = 5;

const NOT_ALLOWED = '13-057';

export const SELF_SERVICE_MESSAGES = {
  [NOT_ALLOWED]: 'Only payroll may change a name, having seen the Social Security card',
} as const;

export interface Rejection {
  readonly messageNumber: string | null;
  readonly severity: number;
  readonly message: string;
}

export interface Transaction {
  readonly row: number;
  readonly employeeId: string;
  readonly type: string;
  readonly entryDate: string;
}

export interface Handled extends Transaction {
  readonly rejection?: Rejection;
  /** Empty if the transaction was applied before, or if the employee already had this address. */
  readonly changes: readonly FieldChange[];
  readonly ignored: readonly Column[];
}

/** `ownMessages` are the texts that the office has put in the control tables. */
export function whyRejected(
  type: string,
  employee: EmployeeRow | undefined,
  ownMessages: Readonly<Record<string, string>>,
): Rejection | undefined {
  const rejection = (messageNumber: string | null, message: string): Rejection => ({
    messageNumber,
    severity: TRANSACTION_REJECTED,
    message: ownMessages[messageNumber ?? ''] ?? message,
  });
  if (NAME_CHANGES.includes(type))
    return rejection(NOT_ALLOWED, SELF_SERVICE_MESSAGES[NOT_ALLOWED]);
  if (type !== ADDRESS_CHANGE) return rejection(NOT_ALLOWED, 'Unknown transaction type');
  return employee ? undefined : rejection(null, 'No employee has this ID');
}

/**
 * The address fields that an A1 sets, and no others. An empty cell means "no change", except that a
 * new street address also clears what belonged to the old one: a second line, or a foreign country.
 */
export function addressIn(transaction: EmployeeRow): Partial<Record<Column, string>> {
  const isForeign = Boolean(transaction.foreign_address_code || transaction.foreign_country_code);
  const goesWithStreet = (column: Column): boolean =>
    column === 'address_2' ||
    column.startsWith('foreign_') ||
    (isForeign && (column === 'state' || column === 'zip'));
  const entries = ADDRESS_FIELDS.flatMap((column) => {
    const value = transaction[column];
    return value || (value === '' && transaction.address_1 && goesWithStreet(column))
      ? [[column, value] as const]
      : [];
  });
  return Object.fromEntries(entries);
}

/**
 * The name and SSN fields that an A1 (an address change) tries to change. It may not, so they are
 * left as they are.
 */
export function ignoredIn(transaction: EmployeeRow, employee: EmployeeRow): Column[] {
  return (['first_name', 'middle_name', 'last_name', 'name_suffix', 'ssn'] as const).filter(
    (column) => {
      const asked = transaction[column];
      const stored = employee[column] ?? '';
      return asked && !(column === 'ssn' ? isSameSsn : isSameName)(asked, stored);
    },
  );
}
