import { fullName, holdOf, shownNames } from '../verification/records.ts';
import type { Outcome } from '../verification/results/outcomes.ts';
import { standingOf, type Sending, type Standing } from '../verification/standing.ts';
import { shownValue } from './changes.ts';
import { COLUMNS, toEmployee, type EmployeeRow } from './employee.ts';
import { readSsn } from './ssn.ts';

/** An employee as staff may see them: everything but the SSN. */
export interface Personnel {
  readonly employeeId: string;
  readonly name: string;
  readonly birthDate: string | null;
  readonly record: Omit<EmployeeRow, 'ssn'>;
  readonly hasSsn: boolean;
  readonly verification: {
    /** Null on a machine without the data key, which cannot read history. */
    readonly status: Standing | null;
    readonly heldBecause: string | null;
    readonly lastRun: string | null;
    readonly lastOutcome: Outcome | null;
  };
}

export interface HistoryEntry {
  readonly at: Date;
  readonly event: string;
  readonly run?: string;
  readonly detail: string;
}

export function personnelOf(
  row: EmployeeRow,
  history: { readonly last: Sending | undefined; readonly idIsShared: boolean } | undefined,
): Personnel {
  const employee = toEmployee(row);
  const ssn = readSsn(employee.ssn);
  const columns = COLUMNS.filter((column) => column !== 'ssn' && column in row);
  const record = Object.fromEntries(
    columns.map((column) => [column, shownValue(row, column)]),
  ) as Personnel['record'];
  return {
    employeeId: record.employee_id,
    name: fullName(shownNames(employee)),
    birthDate: record.birth_date || null,
    record,
    hasSsn: ssn.usable,
    verification: {
      status: history ? standingOf(employee, history.last, history.idIsShared) : null,
      heldBecause: holdOf(employee, ssn, history?.idIsShared)?.detail ?? null,
      lastRun: history?.last?.file.runId ?? null,
      lastOutcome: history?.last?.outcome ?? null,
    },
  };
}
