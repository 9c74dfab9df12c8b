// Existing ledgers hold chunks in these formats, so add a new kind instead of changing one.
import type { FormerName, SentEmployee } from '../../domain/verification/changes.ts';
import type { SelectionReason, Warning } from '../../domain/verification/reasons.ts';
import type { HeldRecord, ReviewRecord } from '../../domain/verification/records.ts';
import type { Outcome } from '../../domain/verification/results/outcomes.ts';
import type { SharedSsn } from '../../domain/verification/shared-ssns.ts';
import { jsonChunks } from '../ledger/chunk-kinds.ts';
import { tabbedList } from '../ledger/tabbed-list.ts';

/** What was sent to SSA for each employee. These chunks become history once the run is final. */
export const SENT = tabbedList<SentEmployee>(
  { name: 'sent', isEncrypted: true, isHistory: true },
  ({ id, ssn, last, first, middle, birthDate }, fields) =>
    fields.put(id).put(ssn).put(last).put(first).put(middle).put(birthDate),
  (next) => ({
    id: next(),
    ssn: next(),
    last: next(),
    first: next(),
    middle: next(),
    birthDate: next(),
  }),
);

export const REVIEW = tabbedList<ReviewRecord>(
  { name: 'review', isEncrypted: false },
  (
    { employeeId, last, first, middle, birthDate, gender, edited, warnings, reason, stored },
    fields,
  ) => {
    fields
      .put(employeeId)
      .put(last)
      .put(first)
      .put(middle)
      .put(birthDate ?? '')
      .put(gender ?? '');
    fields
      .put(edited ? '*' : '')
      .put(warnings.length > 0 ? warnings.join(' ') : '')
      .put(reason);
    fields.put(stored.last).put(stored.first).put(stored.middle);
  },
  (next) => ({
    employeeId: next(),
    last: next(),
    first: next(),
    middle: next(),
    birthDate: next() || null,
    gender: next() || null,
    edited: next() === '*',
    warnings: next().split(' ').filter(Boolean) as Warning[],
    reason: next() as SelectionReason,
    stored: { last: next(), first: next(), middle: next() },
  }),
);

/** SSA's answer to each record of the chunk of SENT with the same `seq`. */
export const RESULTS = jsonChunks<readonly (Outcome | null)[]>({
  name: 'results',
  isEncrypted: false,
  isAnnotation: true,
  isAddedLater: true,
  isHistory: true,
});

export const HELD = jsonChunks<readonly HeldRecord[]>({ name: 'held', isEncrypted: false });

export const SHARED_SSNS = jsonChunks<readonly SharedSsn[]>({
  name: 'shared-ssns',
  isEncrypted: false,
});

export const FORMER_NAMES = jsonChunks<readonly FormerName[]>({
  name: 'former-names',
  isEncrypted: false,
});

export const VERIFICATION_CHUNKS = [FORMER_NAMES, SENT, REVIEW, RESULTS, HELD, SHARED_SSNS];
