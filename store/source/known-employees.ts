import { isSameName, isSameSsn, type EmployeeRow } from '../../domain/employees/employee.ts';
import { withoutLeadingZeros } from '../../domain/employees/id.ts';
import { readSsn } from '../../domain/employees/ssn.ts';
import type { FileRow } from '../reader/data-file.ts';
import type { EmployeesTable } from './employees-table.ts';

export type Finder = (
  rows: readonly FileRow<EmployeeRow>[],
) => Promise<(EmployeeRow | undefined)[]>;

/**
 * Finds the stored employee that each row is about. A spreadsheet turns 00123 into 123, so an
 * unknown ID is also tried with and without leading zeros, and doubt is reported as a fault.
 */
export async function knownEmployeeFinder(
  table: EmployeesTable,
  zeroLedInFile: ReadonlySet<string> | undefined,
  fault: (row: number, message: string) => void,
): Promise<Finder> {
  if (await table.isEmpty()) return async () => [];
  const zeroLed = new Map<string, string[]>();
  for (const id of await table.idsWithLeadingZero()) {
    // If the file has a row with exactly this ID, the ID belongs to that row. No other row can have
    // meant it.
    if (/^\d+$/.test(id) && !zeroLedInFile?.has(id))
      zeroLed.set(withoutLeadingZeros(id), [...(zeroLed.get(withoutLeadingZeros(id)) ?? []), id]);
  }
  const lookalikes = (id: string): string[] => {
    if (!/^\d+$/.test(id)) return [];
    const bare = withoutLeadingZeros(id);
    return [...(zeroLed.get(bare) ?? []), bare].filter((other) => other !== id);
  };

  return async (rows) => {
    const stored = await table.find(
      rows.flatMap(({ values }) => [values.employee_id, ...lookalikes(values.employee_id)]),
    );
    return rows.map(({ number, values }) => {
      const exact = stored.get(values.employee_id);
      const others = lookalikes(values.employee_id).flatMap((id) => stored.get(id) ?? []);
      if (others.length === 0 || (exact && isSamePerson(exact, values))) return exact;

      const same = others.filter((other) => isSamePerson(other, values));
      if (exact && same.length === 0) return exact;
      if (!exact && same.length === 1) return same[0];
      // If the file has 007 and payroll has 7, the file's ID has not lost any zeros. So if the two
      // are different people, 007 is a new employee.
      if (
        !exact &&
        others.every((other) => other.employee_id.length < values.employee_id.length) &&
        same.length === 0
      )
        return undefined;
      fault(
        number,
        'differs only by leading zeros from the ID of a known employee, and it is not clear whether this is the same person; write the ID in full, as text',
      );
      return exact;
    });
  };
}

/**
 * True if the SSN or the name agrees. One is enough, because the other may be the change that the
 * row brings. A row that gives neither is taken to be the same person.
 */
function isSamePerson(stored: EmployeeRow, row: EmployeeRow): boolean {
  if (!row.ssn && !row.last_name) return true;
  if (readSsn(row.ssn ?? '').usable && isSameSsn(stored.ssn ?? '', row.ssn ?? '')) return true;
  return (
    isSameName(stored.last_name ?? '', row.last_name ?? '') &&
    isSameName(stored.first_name ?? '', row.first_name ?? '')
  );
}
