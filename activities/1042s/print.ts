import {
  EMPLOYER_COPIES,
  printedCopies,
  RECIPIENT_COPIES,
} from '../../documents/1042s/printed-copies.ts';
import type { Form } from '../../domain/1042s/form.ts';
import type { FormsSummary } from '../../domain/1042s/job.ts';
import type { Agent } from '../../domain/1042s/settings.ts';
import { taxYear } from '../../domain/1042s/tax-year.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { AGENT, WHOLE_FORMS } from '../../store/1042s/chunk-kinds.ts';
import { loadChunk, readChunks } from '../../store/ledger/chunks.ts';
import { print } from '../runs/print.ts';
import { asStep } from '../runs/step.ts';

const SETS = { recipients: RECIPIENT_COPIES, employer: EMPLOYER_COPIES };

export const printForms = asStep('print', (attempt) =>
  print(attempt, async (batch) => {
    const { run, progress } = attempt;
    const { counts, form1042s } = summaryOf<FormsSummary>(run);
    const [agent] = (await loadChunk(batch, AGENT, 0)) as [Agent];
    const filing = { year: taxYear(form1042s.year), agent, madeAt: run.startedAt };

    let done = 0;
    async function* forms(): AsyncGenerator<Form> {
      for await (const page of readChunks(batch, WHOLE_FORMS))
        for (const form of page) {
          await progress(done++, counts.written * Object.keys(SETS).length);
          yield form;
        }
    }
    return Object.entries(SETS).map(([reader, copies]) => ({
      name: `${run.id}-${reader}.pdf`,
      records: counts.written,
      content: printedCopies(filing, copies, forms()),
    }));
  }),
);
