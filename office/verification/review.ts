import { pagesOf, type Browsable } from '../../domain/long-list.ts';
import { summaryOf, type RunWithBatch } from '../../domain/runs/run.ts';
import { WARNINGS } from '../../domain/verification/reasons.ts';
import { fullName, type HeldRecord, type ReviewRecord } from '../../domain/verification/records.ts';
import type { Reviewable } from '../../domain/verification/review.ts';
import { withSharedSsn } from '../../domain/verification/selection.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { browsable, type ListReading } from '../../store/ledger/browse-chunks.ts';
import type { Batch, ChunkKind } from '../../store/ledger/chunk-types.ts';
import { readChunks } from '../../store/ledger/chunks.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { FORMER_NAMES, HELD, REVIEW, SHARED_SSNS } from '../../store/verification/chunk-kinds.ts';

export async function reviewVerification(sql: Sql, run: RunWithBatch): Promise<Reviewable> {
  const { parts: _parts, ...summary } = summaryOf<VerificationSummary>(run);
  const batch = { sql, id: run.batchId };
  const whole = await completer(batch);
  return {
    ...summary,
    records: pagesOf(async function* () {
      for await (const records of readChunks(batch, REVIEW)) yield records.map(whole);
    }),
    held: pagesOf(() => readChunks(batch, HELD)),
  };
}

export function verificationLists(sql: Sql, run: RunWithBatch): Record<string, Browsable> {
  const batch = { sql, id: run.batchId };
  const textOf = ({ employeeId, stored }: HeldRecord | ReviewRecord): string =>
    `${employeeId} ${fullName(stored)}`;
  const records =
    (
      only?: (whole: (record: ReviewRecord) => ReviewRecord) => ListReading<ReviewRecord>['only'],
    ): Browsable =>
    async (browsing) => {
      const whole = await completer(batch);
      const { items, next } = await browsable(batch, REVIEW, { textOf, only: only?.(whole) })(
        browsing,
      );
      return { items: items.map(whole), next };
    };
  const hasSharedSsns = summaryOf<VerificationSummary>(run).warnings['ssn-shared'];
  return {
    file: records(),
    changed: records(() => ({
      mark: /-changed\t/,
      test: ({ reason }) => reason.endsWith('-changed'),
    })),
    warnings: records((whole) => ({
      mark: hasSharedSsns ? /^/ : new RegExp(Object.keys(WARNINGS).join('|')),
      test: (record) => whole(record).warnings.length > 0,
    })),
    held: browsable(batch, HELD, { textOf }),
  };
}

/**
 * Returns a function that adds to a record the details that are stored separately: shared SSNs and
 * former names.
 */
async function completer(batch: Batch): Promise<(record: ReviewRecord) => ReviewRecord> {
  const shared = await mapOf(batch, SHARED_SSNS);
  const former = await mapOf(batch, FORMER_NAMES);
  return (record) => {
    const was = former.get(record.employeeId);
    return withSharedSsn(was ? { ...record, was } : record, shared);
  };
}

async function mapOf<Value>(
  batch: Batch,
  kind: ChunkKind<readonly (readonly [string, Value])[]>,
): Promise<Map<string, Value>> {
  const byId = new Map<string, Value>();
  for await (const pairs of readChunks(batch, kind)) for (const pair of pairs) byId.set(...pair);
  return byId;
}
