import { summaryOf } from '../../domain/runs/run.ts';
import { SELECTION_REASONS, type SelectionReason } from '../../domain/verification/reasons.ts';
import type { Reviewable } from '../../domain/verification/review.ts';
import type { VerificationSummary } from '../../domain/verification/totals.ts';
import { facts } from '../blocks.ts';
import type { JobViews } from '../runs/job-views.ts';
import { runReview } from './review.ts';
import { reviewLists } from './review-lists.ts';
import { verificationStatus } from './status.ts';
import { leftOutBlocks, payrollFact } from './totals.ts';

export const VERIFICATION_VIEWS: JobViews<Reviewable> = {
  completedStep: null,
  totals(run) {
    const { counts, reasons, warnings, previous, payrollAge } = summaryOf<VerificationSummary>(run);
    const warned = Object.values(warnings).reduce((sum, count) => sum + count, 0);
    const why = Object.entries(SELECTION_REASONS).map(
      ([reason, label]) => [label, reasons[reason as SelectionReason] ?? null] as const,
    );
    return [
      facts([
        payrollFact(payrollAge),
        ['Employees in payroll', counts.read],
        ['In payroll last time', previous && previous.counts.read],
        ...why,
        ['In the file', counts.written],
        ['Held, and left out', counts.held],
        ['Warnings', warned || null],
      ]),
      ...leftOutBlocks(summaryOf(run)),
    ];
  },
  review: runReview,
  lists: reviewLists,
  status: verificationStatus,
};
