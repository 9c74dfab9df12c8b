import { payrollAgeInWords, type PayrollAge } from '../../domain/employees/payroll-age.ts';
import type { Counts } from '../../domain/runs/run.ts';
import {
  HOLD_REASONS,
  SELECTION_REASONS,
  WARNINGS,
  type Tally,
} from '../../domain/verification/reasons.ts';
import { fullName, type HeldRecord } from '../../domain/verification/records.ts';
import type { Totals, VerificationSummary } from '../../domain/verification/totals.ts';
import { heading, table, when, type Block, type Cell } from '../blocks.ts';

const CONTROL_TOTALS: readonly (readonly [string, (counts: Counts) => number])[] = [
  ['Read from payroll', (counts) => counts.read],
  ['Not selected (unchanged)', (counts) => counts.read - counts.selected],
  ['Selected (written + held)', (counts) => counts.selected],
  ['Written to the file', (counts) => counts.written],
  ['Held', (counts) => counts.held],
  ['Written with an edited name', (counts) => counts.edited],
];

/** A row for a `facts` block. It is left out for a run that did not store the age. */
export function payrollFact(age: PayrollAge | null | undefined): readonly [string, string | null] {
  return ['Payroll data', age === undefined ? null : payrollAgeInWords(age, 'this run')];
}

export function controlTotals({
  counts,
  previous,
}: Totals & Partial<VerificationSummary>): Block[] {
  const rows = CONTROL_TOTALS.map(([label, of]) =>
    previous ? [label, of(counts), of(previous.counts)] : [label, of(counts)],
  );
  const head = previous ? ['', 'This run', 'Last run'] : ['', 'Employees'];
  return [heading('Control totals'), table(head, rows)];
}

export function countsByReason({ reasons, holds, warnings }: Totals): readonly Block[] {
  const rows = [
    ...tallyRows('', SELECTION_REASONS, reasons),
    ...tallyRows('Held: ', HOLD_REASONS, holds),
    ...tallyRows('Warning: ', WARNINGS, warnings),
  ];
  return when(rows.length, heading('By reason'), table(['', 'Employees'], rows));
}

export function heldTable(records: readonly HeldRecord[]): Block {
  return table(
    ['Employee', 'Name', 'Why'],
    records.map(({ employeeId, stored, detail }) => [employeeId, fullName(stored), detail]),
  );
}

function tallyRows<Key extends string>(
  prefix: string,
  meanings: Readonly<Record<Key, string>>,
  tally: Tally<Key>,
): Cell[][] {
  return (Object.keys(meanings) as Key[]).flatMap((key) => {
    const count = tally[key];
    return count ? [[prefix + meanings[key], count]] : [];
  });
}
