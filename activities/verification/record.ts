import { summaryOf } from '../../domain/runs/run.ts';
import { plural } from '../../domain/words.ts';
import { audit } from '../../store/ledger/audit.ts';
import { markFinal } from '../../store/ledger/run-lifecycle.ts';
import { asStep } from '../runs/step.ts';
import { keepHeldCases } from './cases/held.ts';

export const recordAsSent = asStep('record', ({ commit }) =>
  commit(async (sql, run): Promise<void> => {
    if (!(await markFinal(sql, run.id))) return;
    await keepHeldCases(sql, run);
    await audit(sql, {
      runId: run.id,
      event: 'history-moved',
      detail: plural(summaryOf(run).counts.written, 'record'),
    });
  }),
);
