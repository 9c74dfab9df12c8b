import type { Browsable } from '../../domain/long-list.ts';
import { summaryOf, type RunWithBatch } from '../../domain/runs/run.ts';
import type { ZeroSsnFigures, ZeroSsnSummary } from '../../domain/zero-ssn/job.ts';
import { browsable } from '../../store/ledger/browse-chunks.ts';
import { readChunks } from '../../store/ledger/chunks.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { UNMATCHED_ENTRIES } from '../../store/zero-ssn/chunk-kinds.ts';

export async function reviewZeroSsn(sql: Sql, run: RunWithBatch): Promise<ZeroSsnFigures> {
  const { zeroSsn } = summaryOf<ZeroSsnSummary>(run);
  for await (const unmatchedEntries of readChunks({ sql, id: run.batchId }, UNMATCHED_ENTRIES))
    return { ...zeroSsn, unmatchedEntries };
  return zeroSsn;
}

export function zeroSsnLists(sql: Sql, run: RunWithBatch): Record<string, Browsable> {
  return {
    unmatched: browsable({ sql, id: run.batchId }, UNMATCHED_ENTRIES, {
      textOf: ({ traceNumber }) => traceNumber,
    }),
  };
}
