// A file can be well formed and still be wrong: half an export, or one with another ID column. These
// rules say when a file changes so much that a clerk must see it first.
import { formatCount, plural } from '../words.ts';
import { rowsIn, type Counts } from './file.ts';

/** In a small office, a fifth of the employees can change in an ordinary month. */
const FEWEST_TO_HOLD = 10;

export interface Effect {
  readonly counts: Counts;
  /** How many known employees would get another name or SSN, or have no usable SSN in the file. */
  readonly identitiesChanged: number;
  /** How many employees those are measured against. */
  readonly known: number;
  readonly ssnsAlreadyKnown: number;
  /** The size of the last full export. Absent in a feed of changes, and for the first file. */
  readonly lastSize?: number;
}

export const OLDER_THAN_TAKEN =
  'It is older than a file that was already taken, so it could undo newer changes.';

export function reasonsToHold(effect: Effect): string[] {
  const { counts, identitiesChanged, known, ssnsAlreadyKnown, lastSize = 0 } = effect;
  const size = rowsIn(counts);
  const missing = lastSize - size;
  const reasons: string[] = [];
  if (missing >= FEWEST_TO_HOLD && missing * 5 >= lastSize)
    reasons.push(
      `It has ${plural(size, 'employee')}, and the last export had ${formatCount(lastSize)}.`,
    );
  if (identitiesChanged >= FEWEST_TO_HOLD && identitiesChanged * 5 > known)
    reasons.push(
      `It has another name or SSN for ${formatCount(identitiesChanged)} of ${plural(known, 'employee')}.`,
    );
  if (ssnsAlreadyKnown >= FEWEST_TO_HOLD && ssnsAlreadyKnown * 5 > counts.added)
    reasons.push(
      `It adds ${plural(ssnsAlreadyKnown, 'employee')} whose SSNs are already on record under other IDs.`,
    );
  return reasons;
}
