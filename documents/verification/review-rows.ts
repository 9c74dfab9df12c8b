import { WARNINGS } from '../../domain/verification/reasons.ts';
import { fullName, type ReviewRecord } from '../../domain/verification/records.ts';
import type { Reviewable } from '../../domain/verification/review.ts';
import type { Cell } from '../blocks.ts';

/** One row for each selected employee, with the held employees first. */
export async function* reviewRows({ records, held }: Reviewable): AsyncGenerator<Cell[][]> {
  yield [
    [
      'Employee ID',
      'Status',
      'Reason',
      'Stored last',
      'Stored first',
      'Stored middle',
      'Sent last',
      'Sent first',
      'Sent middle',
      'Edited',
      'Notes',
      'Former name',
    ],
  ];
  for await (const page of held) {
    yield page.map(({ employeeId, reason, stored, detail }) => [
      employeeId,
      'held',
      reason,
      stored.last,
      stored.first,
      stored.middle,
      '',
      '',
      '',
      '',
      detail,
      '',
    ]);
  }
  for await (const page of records) {
    yield page.map((record) => {
      const { employeeId, reason, stored, last, first, middle, edited } = record;
      return [
        employeeId,
        'written',
        reason,
        stored.last,
        stored.first,
        stored.middle,
        last,
        first,
        middle,
        edited ? 'yes' : 'no',
        warningTexts(record).join('. '),
        record.was ? fullName(record.was) : '',
      ];
    });
  }
}

export function warningTexts({ warnings, sharesSsnWith }: ReviewRecord): string[] {
  return warnings.map(
    (warning) => WARNINGS[warning] + (warning === 'ssn-shared' ? ` (${sharesSsnWith})` : ''),
  );
}
