import { summaryOf } from '../../domain/runs/run.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { formatCents } from '../../domain/words.ts';
import type { ZeroSsnFigures, ZeroSsnSummary } from '../../domain/zero-ssn/job.ts';
import type { UnmatchedEntry } from '../../domain/zero-ssn/report.ts';
import { alert } from '../blocks.ts';
import type { JobViews } from '../runs/job-views.ts';
import { zeroSsnBlocks } from './totals.ts';

export const ZERO_SSN_VIEWS: JobViews<ZeroSsnFigures> = {
  completedStep: 'Delivered',
  totals: (run) => zeroSsnBlocks(run.id, summaryOf<ZeroSsnSummary>(run).zeroSsn).slice(0, 1),
  lists: (run) => [
    {
      name: 'unmatched',
      title: 'Unmatched entries',
      total: summaryOf<ZeroSsnSummary>(run).zeroSsn.unmatched.entries,
      head: ['Trace number', 'Amount'],
      rowOf: ({ traceNumber, cents }: UnmatchedEntry) => [traceNumber, formatCents(cents)],
    },
  ],
  review(run, { unmatchedEntries }) {
    const { alerts, zeroSsn } = summaryOf<ZeroSsnSummary>(run);
    const rows = unmatchedEntries.map(({ traceNumber, cents }) => [traceNumber, cents / 100]);
    return {
      title: `Review of ${run.id}`,
      blocks: (all) => [
        ...alerts.map(alert),
        ...zeroSsnBlocks(run.id, zeroSsn, all ? unmatchedEntries : undefined),
      ],
      rows: () => [[['Unmatched trace number', 'Amount'], ...rows]],
    };
  },
  status: ({ id, zeroSsn }: RunStatus & Partial<Pick<ZeroSsnSummary, 'zeroSsn'>>) => ({
    facts: [],
    details: zeroSsn ? zeroSsnBlocks(id, zeroSsn) : [],
    stageOf: () => 'delivered',
    afterwards: [],
  }),
};
