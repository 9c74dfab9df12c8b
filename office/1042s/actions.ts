import type { FormsReview } from '../../documents/1042s/views.ts';
import type { FormsSummary } from '../../domain/1042s/job.ts';
import type { ReviewForm } from '../../domain/1042s/selection.ts';
import { pagesOf } from '../../domain/long-list.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { HELD_FORMS, OUTDATED_FORMS, REVIEW_FORMS } from '../../store/1042s/chunk-kinds.ts';
import { browsable } from '../../store/ledger/browse-chunks.ts';
import { readChunks } from '../../store/ledger/chunks.ts';
import type { JobActions } from '../runs/job-actions.ts';

export const FORM_1042S_ACTIONS: JobActions = {
  async review(sql, run): Promise<FormsReview> {
    const { counts, alerts, form1042s } = summaryOf<FormsSummary>(run);
    const batch = { sql, id: run.batchId };
    return {
      counts,
      alerts,
      ...form1042s,
      forms: pagesOf(() => readChunks(batch, REVIEW_FORMS)),
      held: pagesOf(() => readChunks(batch, HELD_FORMS)),
      outdated: pagesOf(() => readChunks(batch, OUTDATED_FORMS)),
    };
  },
  lists(sql, run) {
    const batch = { sql, id: run.batchId };
    const textOf = ({ employeeId, name, country, formId }: ReviewForm): string =>
      [employeeId, name, country, formId].join(' ');
    return {
      forms: browsable(batch, REVIEW_FORMS, { textOf }),
      held: browsable(batch, HELD_FORMS, {
        textOf: ({ employeeId, name, reason }) => [employeeId, name, reason].join(' '),
      }),
      warnings: browsable(batch, REVIEW_FORMS, {
        textOf,
        only: { mark: /"warnings":\["/, test: ({ warnings }) => warnings.length > 0 },
      }),
      edited: browsable(batch, REVIEW_FORMS, {
        textOf,
        only: { mark: /"editedName":"/, test: ({ editedName }) => editedName !== null },
      }),
      outdated: browsable(batch, OUTDATED_FORMS, {
        textOf: ({ employeeId, formId }) => `${employeeId} ${formId}`,
      }),
    };
  },
};
