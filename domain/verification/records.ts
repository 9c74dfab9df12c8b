import { isMeantDate } from '../dates.ts';
import { readGender, type Employee } from '../employees/employee.ts';
import { shownId, whyIdUnusable } from '../employees/id.ts';
import { editName } from './names/name-edits.ts';
import type { NameField } from './names/name-words.ts';
import { whyUnreadable } from './names/unreadable-name.ts';
import type { HoldReason, SelectionReason, Warning } from './reasons.ts';
import { maskNumbers } from '../secrecy.ts';
import { isWellKnown, readSsn, type SsnReading } from '../employees/ssn.ts';
import { toSsaDate, type Submission } from './submission-record.ts';

export type Names = Readonly<Record<NameField, string>>;

/** What a reviewer may see of a record that is sent: everything but the SSN. */
export interface ReviewRecord extends Names {
  readonly employeeId: string;
  readonly birthDate: string | null;
  readonly gender: string | null;
  readonly edited: boolean;
  readonly warnings: readonly Warning[];
  readonly reason: SelectionReason;
  readonly stored: Names;
  /** The name that was last sent, if it differs from this one. */
  readonly was?: Names;
  /** Another employee with the same SSN. */
  readonly sharesSsnWith?: string;
}

export interface HeldRecord {
  readonly employeeId: string;
  readonly reason: HoldReason;
  readonly detail: string;
  readonly stored: Names;
}

export interface RecordRules {
  readonly today: string;
  readonly includeGender: boolean;
}

const NAME_FIELDS = ['last', 'first', 'middle'] as const;

/** Returns the reason to hold an employee back from SSA, or undefined if they can be sent. */
export function holdOf(
  employee: Employee,
  ssn: SsnReading = readSsn(employee.ssn),
  idIsShared = false,
): HeldRecord | undefined {
  const idFault =
    whyIdUnusable(employee) ?? (idIsShared ? 'on more than one row, and they disagree' : undefined);
  if (idFault) return held(employee, 'id-unusable', `The employee ID is ${idFault}`);
  if (!ssn.usable) return held(employee, ssn.reason, `The SSN is ${ssn.detail}`);
  for (const field of NAME_FIELDS) {
    const fault = whyUnreadable(employee[field]);
    if (fault) return held(employee, 'name-unreadable', `The ${field} name ${fault}`);
  }
  return undefined;
}

export function usableBirthDate(birthDate: string, today: string): string {
  return isMeantDate(birthDate) && birthDate <= today ? birthDate : '';
}

/** Applies the edits to an employee who is not held. */
export function prepareRecord(
  employee: Employee,
  ssn: { readonly digits: string; readonly padded: boolean },
  reason: SelectionReason,
  rules: RecordRules,
): ReviewRecord {
  const last = editName('last', employee.last);
  const first = editName('first', employee.first);
  const middle = editName('middle', employee.middle);
  const birthDate = usableBirthDate(employee.birthDate, rules.today);

  const warnings: Warning[] = [];
  if (isWellKnown(ssn.digits)) warnings.push('ssn-suspicious');
  if (ssn.padded) warnings.push('ssn-padded');
  if (birthDate !== employee.birthDate) warnings.push('birth-date-unusable');
  if (first.absent) warnings.push('no-first-name');
  if (last.absent) warnings.push('no-last-name');
  if (last.joinedAfterComma || first.joinedAfterComma || middle.joinedAfterComma)
    warnings.push('text-after-comma');

  const edited = last.edited || first.edited || middle.edited;
  return {
    employeeId: employee.id,
    last: last.sent,
    first: first.sent,
    middle: middle.sent,
    birthDate: birthDate || null,
    gender: (rules.includeGender && readGender(employee.gender)) || null,
    edited,
    warnings,
    reason,
    stored: edited
      ? shownNames(employee)
      : { last: employee.last, first: employee.first, middle: employee.middle },
  };
}

export function toSubmission(record: ReviewRecord, ssn: string): Submission {
  return {
    ssn,
    last: record.last,
    first: record.first,
    middle: record.middle,
    birthDate: toSsaDate(record.birthDate ?? ''),
    gender: record.gender ?? '',
    employeeId: record.employeeId,
    editMark: record.edited ? '*' : '',
  };
}

/** An SSN typed into a name field must not reach a screen. */
export function shownNames({ last, first, middle }: Names): Names {
  return { last: maskNumbers(last), first: maskNumbers(first), middle: maskNumbers(middle) };
}

export function fullName({ last, first, middle }: Names): string {
  const given = `${first.trim()} ${middle.trim()}`.trim();
  return [last.trim(), given].filter((part) => part !== '').join(', ');
}

function held(employee: Employee, reason: HoldReason, detail: string): HeldRecord {
  return { employeeId: shownId(employee), reason, detail, stored: shownNames(employee) };
}
