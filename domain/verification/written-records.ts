import type { Employee } from '../employees/employee.ts';
import type { SentEmployee } from './changes.ts';
import { countIn, type SelectionReason, type Tally, type Warning } from './reasons.ts';
import { prepareRecord, toSubmission, type RecordRules, type ReviewRecord } from './records.ts';
import type { Submission } from './submission-record.ts';

/** An employee who goes into the file, before the edits. */
export interface ChosenEmployee {
  readonly employee: Employee;
  readonly ssn: { readonly digits: string; readonly padded: boolean };
  readonly reason: SelectionReason;
}

/** One employee as the file, history and the review each have them. */
export interface WrittenRecord {
  readonly submission: Submission;
  readonly sent: SentEmployee;
  readonly review: ReviewRecord;
}

export interface EditTotals {
  readonly edited: number;
  readonly warnings: Tally<Warning>;
}

export function writeRecords(
  chosen: readonly ChosenEmployee[],
  rules: RecordRules,
): { written: WrittenRecord[]; edits: EditTotals } {
  let edited = 0;
  const warnings: Tally<Warning> = {};
  const written = chosen.map(({ employee, ssn, reason }) => {
    const review = prepareRecord(employee, ssn, reason, rules);
    if (review.edited) edited++;
    for (const warning of review.warnings) countIn(warnings, warning);
    const { id, last, first, middle } = employee;
    const sent = { id, ssn: ssn.digits, last, first, middle, birthDate: review.birthDate ?? '' };
    return { submission: toSubmission(review, ssn.digits), sent, review };
  });
  return { written, edits: { edited, warnings } };
}
