import type { EmployeeRow } from '../../domain/employees/employee.ts';
import { idRevealsSsn } from '../../domain/employees/id.ts';
import type { FileRow, RowCheck } from '../reader/data-file.ts';
import { rowRegister, type EarlierRow } from './row-register.ts';

/** What is wrong with a row's employee ID, if anything. */
export function idFaultOf(row: EmployeeRow, earlier: EarlierRow | undefined): string | undefined {
  if (row.employee_id === '') return 'is empty';
  if (idRevealsSsn({ id: row.employee_id, ssn: row.ssn ?? '' }))
    return 'holds an SSN, which would show wherever the ID does';
  return earlier && !earlier.agrees
    ? `repeats the employee ID of row ${earlier.number}, with another name, SSN, birth date or gender`
    : undefined;
}

/** Lets the reader list an import's faulty IDs together with the faults that it finds itself. */
export function idCheck(size: number): RowCheck<EmployeeRow> {
  const earlierRowOf = rowRegister(size);
  return ({ number, values }: FileRow<EmployeeRow>) => {
    const message = idFaultOf(values, earlierRowOf(values, number));
    return message === undefined ? undefined : { field: 'employee_id', message };
  };
}
