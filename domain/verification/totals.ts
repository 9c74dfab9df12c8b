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
  readonly previous: { readonly id: string; readonly counts: Counts } | null;
}

export function emptyTotals(): Totals {
  return { counts: noCounts(), reasons: {}, holds: {}, warnings: {} };
}
