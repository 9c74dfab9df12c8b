import type { Pages } from '../long-list.ts';
import type { HeldRecord, ReviewRecord } from './records.ts';
import type { Totals } from './totals.ts';

/**
 * The content of a review: what a run would send, or what would be sent from a given employee file.
 */
export interface Reviewable extends Totals {
  readonly records: Pages<ReviewRecord>;
  readonly held: Pages<HeldRecord>;
}
