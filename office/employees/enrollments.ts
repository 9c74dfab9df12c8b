import { fileAlerts, fileInBrief } from '../../documents/file-description.ts';
import {
  type Enrollment,
  ENROLLMENT_FILE,
  faultsInEnrollment,
} from '../../domain/employees/enrollments.ts';
import { withoutLeadingZeros } from '../../domain/employees/id.ts';
import { firstIn } from '../../domain/long-list.ts';
import { maskNumbers, maskSsns } from '../../domain/secrecy.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import type { FileOptions, FileRow } from '../../store/reader/data-file.ts';
import { Faults } from '../../store/reader/faults.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeFile } from '../open-file.ts';

export interface UnknownEnrollment {
  readonly row: number;
  readonly employeeId: string;
}

/** The export is read, and never stored. */
export async function readEnrollments(
  context: ActionContext,
  given: string | SentFile,
  options: FileOptions,
): Promise<FileRow<Enrollment>[]> {
  const file = await openOfficeFile(context, given, ENROLLMENT_FILE, options);
  const rows = await firstIn(file.rows(), Infinity);
  const faults = new Faults(file.path);
  for (const { number, values } of rows)
    for (const [column, message] of faultsInEnrollment(values))
      faults.add(number, message, file.columns[column] ?? column);
  faults.throwIfAny();
  context.caller.tell([...fileAlerts(file), ...fileInBrief(file)]);
  return rows;
}

/**
 * Groups the enrollments by payroll's employee IDs. An ID that has lost its leading zeros is
 * accepted if it can mean only one employee.
 */
export function byEmployee(
  rows: readonly FileRow<Enrollment>[],
  ids: ReadonlySet<string>,
): { enrollments: Map<string, Enrollment[]>; unknown: UnknownEnrollment[] } {
  const lookalikes = new Map<string, string | null>();
  for (const id of ids)
    lookalikes.set(withoutLeadingZeros(id), lookalikes.has(withoutLeadingZeros(id)) ? null : id);
  const enrollments = new Map<string, Enrollment[]>();
  const unknown: UnknownEnrollment[] = [];
  for (const { number, values } of rows) {
    const id = ids.has(values.employee_id)
      ? values.employee_id
      : lookalikes.get(withoutLeadingZeros(values.employee_id));
    // A value that is not an employee's ID could be an SSN, so it must not be shown as it is.
    if (!id)
      unknown.push({
        row: number,
        employeeId: /^[\d\W]{7,}$/.test(values.employee_id)
          ? maskNumbers(values.employee_id)
          : maskSsns(values.employee_id),
      });
    else enrollments.set(id, [...(enrollments.get(id) ?? []), values]);
  }
  return { enrollments, unknown };
}
