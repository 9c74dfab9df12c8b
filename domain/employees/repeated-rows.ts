import {
  comparableName,
  readGender,
  ssnDigits,
  toEmployee,
  type Employee,
  type EmployeeRow,
} from './employee.ts';

/**
 * A key that is equal for rows that agree in every field sent to SSA. An export with one row for
 * each position repeats an employee in this way.
 */
export function sentFields({ ssn, first, middle, last, birthDate, gender }: Employee): string {
  const names = comparableName(`${first.trim()}\0${middle.trim()}\0${last.trim()}`);
  return `${ssnDigits(ssn)}\0${names}\0${birthDate}\0${readGender(gender)}`;
}

/**
 * Removes repeated rows from a page in ID order. Rows that share an ID but disagree all stay, so
 * that the employee is held.
 */
export function distinctEmployees(page: Employee[]): Employee[] {
  const hasRepeats = page.some(({ id }, index) => index > 0 && id === page[index - 1]?.id);
  return hasRepeats ? distinct(page, (employee) => employee) : page;
}

/**
 * Removes repeats from full rows in any order. Of rows that agree in the fields sent to SSA, the
 * first is kept.
 */
export function distinctRows(rows: readonly EmployeeRow[]): EmployeeRow[] {
  return distinct(rows, toEmployee);
}

function distinct<Row>(rows: readonly Row[], employeeOf: (row: Row) => Employee): Row[] {
  const seen = new Set<string>();
  return rows.filter((row) => {
    const employee = employeeOf(row);
    // Without an ID, nothing says that two rows are one employee.
    if (employee.id === '') return true;
    const key = `${employee.id}\0${sentFields(employee)}`;
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  });
}
