// The work of the thread that record-thread.ts starts.
import type { SelectionReason } from '../../domain/verification/reasons.ts';
import type { RecordRules } from '../../domain/verification/records.ts';
import { submissionLayout } from '../../domain/verification/submission-record.ts';
import {
  writeRecords,
  type ChosenEmployee,
  type EditTotals,
} from '../../domain/verification/written-records.ts';
import { tabbedList } from '../ledger/tabbed-list.ts';
import { REVIEW, SENT } from './chunk-kinds.ts';

/** A group of records, as the bytes that each kind of chunk stores. */
export interface Piece {
  readonly records: Uint8Array;
  readonly sent: Uint8Array;
  readonly review: Uint8Array;
  readonly edits: EditTotals;
}

export type PieceRules = RecordRules & { readonly lineEnd: string };

export interface PieceRequest {
  /** In the form of `CHOSEN`. */
  readonly chosen: Uint8Array;
  readonly rules: PieceRules;
}

/** Never stored. Bytes pass between threads much faster than objects do. */
export const CHOSEN = tabbedList<ChosenEmployee>(
  { name: 'chosen', isEncrypted: true },
  ({ employee: { id, first, middle, last, birthDate, gender }, ssn, reason }, fields) => {
    fields.put(ssn.digits).put(ssn.padded ? '*' : '');
    fields.put(id).put(first).put(middle).put(last).put(birthDate).put(gender).put(reason);
  },
  (next) => {
    const ssn = { digits: next(), padded: next() === '*' };
    return {
      ssn,
      employee: {
        id: next(),
        ssn: ssn.digits,
        first: next(),
        middle: next(),
        last: next(),
        birthDate: next(),
        gender: next(),
      },
      reason: next() as SelectionReason,
    };
  },
);

export function makePiece({ chosen, rules }: PieceRequest): Piece {
  const { written, edits } = writeRecords(CHOSEN.fromBytes(Buffer.from(chosen)), rules);
  return {
    records: submissionLayout.writeAll(
      written.map(({ submission }) => submission),
      rules.lineEnd,
    ),
    sent: SENT.toBytes(written.map(({ sent }) => sent)),
    review: REVIEW.toBytes(written.map(({ review }) => review)),
    edits,
  };
}
