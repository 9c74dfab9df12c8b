import { changeRow } from '../../documents/tables/changes.ts';
import { tablesReview } from '../../documents/tables/views.ts';
import { browsableIn } from '../../domain/long-list.ts';
import type { ReviewedTransaction } from '../../domain/tables/entry.ts';
import type { JobActions } from '../runs/job-actions.ts';

export const TABLES_ACTIONS: JobActions = {
  review: async (_sql, run) => tablesReview(run),
  lists(_sql, run) {
    const { changes, unchanged } = tablesReview(run);
    const textOf = (change: ReviewedTransaction): string => changeRow(change).join(' ');
    return { changes: browsableIn(changes, textOf), unchanged: browsableIn(unchanged, textOf) };
  },
};
