import type { RaiseReview } from '../../documents/raise/views.ts';
import { pagesOf } from '../../domain/long-list.ts';
import type { RaiseSummary } from '../../domain/raise/job.ts';
import type { RaisedLine } from '../../domain/raise/new-rate.ts';
import type { GroupTotal } from '../../domain/raise/totals.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { browsable } from '../../store/ledger/browse-chunks.ts';
import { readChunks } from '../../store/ledger/chunks.ts';
import { ACCOUNT_TOTALS, RAISED_LINES, SCHEDULE_TOTALS } from '../../store/raise/chunk-kinds.ts';
import type { JobActions } from '../runs/job-actions.ts';

export const RAISE_ACTIONS: JobActions = {
  async review(sql, run): Promise<RaiseReview> {
    const {
      counts,
      alerts,
      raise: { terms, totals, selection, covers, hoursPerYear },
    } = summaryOf<RaiseSummary>(run);
    const batch = { sql, id: run.batchId };
    return {
      counts,
      alerts,
      terms,
      totals,
      selection,
      covers,
      hoursPerYear,
      schedules: pagesOf(() => readChunks(batch, SCHEDULE_TOTALS)),
      accounts: pagesOf(() => readChunks(batch, ACCOUNT_TOTALS)),
      lines: pagesOf(() => readChunks(batch, RAISED_LINES)),
    };
  },
  lists(sql, run) {
    const batch = { sql, id: run.batchId };
    const textOf = ({ employeeId, name, title, account, exception }: RaisedLine): string =>
      [employeeId, name, title, account, exception].join(' ');
    const byName = { textOf: ({ name }: GroupTotal) => name };
    return {
      exceptions: browsable(batch, RAISED_LINES, {
        textOf,
        only: { mark: /"exception":"/, test: ({ exception }) => exception !== null },
      }),
      salaries: browsable(batch, RAISED_LINES, { textOf }),
      schedules: browsable(batch, SCHEDULE_TOTALS, byName),
      accounts: browsable(batch, ACCOUNT_TOTALS, byName),
    };
  },
};
