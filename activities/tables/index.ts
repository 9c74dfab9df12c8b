import { largeMoveAlert, transactionsCsv } from '../../documents/tables/changes.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { firstOutdated, placeName, tryTransactions } from '../../domain/tables/changes.ts';
import type { Transaction } from '../../domain/tables/entry.ts';
import type { TablesSummary } from '../../domain/tables/job.ts';
import { plural } from '../../domain/words.ts';
import { audit } from '../../store/ledger/audit.ts';
import { markFinal } from '../../store/ledger/run-lifecycle.ts';
import { readTables } from '../../store/tables/applied.ts';
import { freeze } from '../runs/freeze.ts';
import { asStep } from '../runs/step.ts';
import { unlessClashing } from '../runs/unless-clashing.ts';
import { takeInput } from '../take-input.ts';

const selectTableChanges = asStep('select', (attempt, input: string) =>
  freeze<TablesSummary>(attempt, async (batch) => {
    const { terms } = await takeInput<{ transactions: Transaction[] }, never>(attempt, input);
    const transactions = tryTransactions(await readTables(attempt.ledger), terms.transactions);
    const read = transactions.length;
    const written = transactions.filter(({ isChange }) => isChange).length;
    if (written > 0) await batch.file(`${attempt.run.id}.csv`, read, transactionsCsv(transactions));
    return {
      summary: {
        counts: { read, selected: written, written, held: 0, edited: 0 },
        alerts: transactions.filter(({ isLarge }) => isLarge).map(largeMoveAlert),
        transactions,
      },
      detail: `${plural(read, 'transaction')}, ${plural(written, 'change')}`,
    };
  }),
);

/**
 * Applies all of the changes or none. Returns false if another run has changed one of the values
 * since this run was reviewed.
 */
const applyTableChanges = asStep('apply', async (attempt): Promise<boolean> => {
  const { ledger, run } = attempt;
  if (run.finalAt) return true;
  const { transactions, counts } = summaryOf<TablesSummary>(run);
  return unlessClashing(
    attempt,
    async () => {
      const outdated = firstOutdated(await readTables(ledger), transactions);
      return (
        outdated &&
        `Nothing was applied, because ${placeName(outdated)} has changed since the review. Start again, to review it against today's value.`
      );
    },
    async (sql) => {
      await markFinal(sql, run.id);
      await audit(sql, {
        runId: run.id,
        event: 'applied',
        detail: plural(counts.written, 'change'),
      });
    },
  );
});

export const TABLES_STEPS = { selectTableChanges, applyTableChanges };
