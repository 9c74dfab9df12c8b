import { payrollAgeInWords, type PayrollAge } from '../../domain/employees/payroll-age.ts';
import type { BatchSummary } from '../../domain/runs/run.ts';
import {
  HOLD_REASONS,
  SELECTION_REASONS,
  WARNINGS,
  type Tally,
} from '../../domain/verification/reasons.ts';
import { fullName, type HeldRecord } from '../../domain/verification/records.ts';
import type { Totals, VerificationSummary } from '../../domain/verification/totals.ts';
import { plural } from '../../domain/words.ts';
import { heading, paragraph, table, when, type Block, type Cell } from '../blocks.ts';

type Counted = Pick<BatchSummary, 'counts' | 'leftOut'>;

const LEFT_OUT = 'Not selected (waiting in another run)';

const CONTROL_TOTALS: readonly (readonly [string, (run: Counted) => number])[] = [
  ['Read from payroll', ({ counts }) => counts.read],
  ['Not selected (unchanged)', (run) => run.counts.read - run.counts.selected - leftOutIn(run)],
  [LEFT_OUT, leftOutIn],
  ['Selected (written + held)', ({ counts }) => counts.selected],
  ['Written to the file', ({ counts }) => counts.written],
  ['Held', ({ counts }) => counts.held],
  ['Written with an edited name', ({ counts }) => counts.edited],
];

/** A row for a `facts` block. It is left out for a run that did not store the age. */
export function payrollFact(age: PayrollAge | null | undefined): readonly [string, string | null] {
  return ['Payroll data', age === undefined ? null : payrollAgeInWords(age, 'this run')];
}

function leftOutIn({ leftOut = [] }: Counted): number {
  return leftOut.reduce((sum, { count }) => sum + count, 0);
}

/** Says how many employees the run left to other runs, and why. */
export function leftOutBlocks({ leftOut = [] }: Pick<BatchSummary, 'leftOut'>): Block[] {
  return leftOut.map(({ description, count }) =>
    paragraph(
      `${plural(count, 'employee was', 'employees were')} left out, because ${description} was already waiting to send them. If it ends without sending them, they come with the next run.`,
    ),
  );
}

export function controlTotals(totals: Totals & Partial<VerificationSummary>): Block[] {
  const { previous } = totals;
  const runs = previous ? [totals, previous] : [totals];
  const rows = CONTROL_TOTALS.filter(([label, of]) => label !== LEFT_OUT || runs.some(of)).map(
    ([label, of]) => [label, ...runs.map(of)],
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
