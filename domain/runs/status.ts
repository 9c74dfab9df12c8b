import type { Caveat } from '../caveat.ts';
import type { DeliveredFile } from './delivered-file.ts';
import type { Counts, LeftOut, ParkedFailure, Run } from './run.ts';

/** The JSON of a run, to which its job may add. Fields may be added, but none renamed or removed. */
export interface RunStatus extends Pick<
  Run,
  | 'id'
  | 'workflowId'
  | 'kind'
  | 'state'
  | 'period'
  | 'step'
  | 'startedBy'
  | 'startedAt'
  | 'expiresAt'
  | 'endedAt'
  | 'approvalsNeeded'
  | 'purgedAt'
> {
  readonly digest: string | null;
  readonly isDigestSalted: boolean;
  readonly counts: Counts;
  readonly leftOut?: readonly LeftOut[];
  readonly files: readonly (DeliveredFile & { readonly salted: boolean })[];
  readonly failure: ParkedFailure | null;
  readonly approvedBy: readonly string[];
  readonly note: string | null;
  readonly startCaveat?: Caveat;
  readonly endCaveat?: Caveat;
  /** Something about it was altered in the ledger. The alerts say what. */
  readonly isAltered: boolean;
  readonly alerts: readonly string[];
}
