import type { PayrollAge } from '../employees/payroll-age.ts';
import { noCounts, type BatchSummary, type Counts } from '../runs/run.ts';
import type { HoldReason, SelectionReason, Tally, Warning } from './reasons.ts';

export interface Totals {
  readonly counts: Counts;
  /** How many of the written records were selected for each reason. */
  readonly reasons: Tally<SelectionReason>;
  readonly holds: Tally<HoldReason>;
  readonly warnings: Tally<Warning>;
}

export interface VerificationSummary extends BatchSummary, Totals {
  readonly previous: ({ readonly id: string } & Pick<BatchSummary, 'counts' | 'leftOut'>) | null;
  /** Null if nothing was ever imported. A run from 0.2.0 or earlier lacks it. */
  readonly payrollAge?: PayrollAge | null;
}

/** The age of the payroll data, as the JSON of a run or of the report gives it. */
export interface PayrollFields {
  readonly payrollAsOf: string | null;
  readonly payrollAge: PayrollAge | null;
}

export function payrollFields(payrollAge: PayrollAge | null): PayrollFields {
  return { payrollAsOf: payrollAge?.asOf ?? null, payrollAge };
}

export function emptyTotals(): Totals {
  return { counts: noCounts(), reasons: {}, holds: {}, warnings: {} };
}
