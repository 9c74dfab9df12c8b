import { firstIn } from '../../domain/long-list.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { Transaction } from '../../domain/tables/entry.ts';
import type { TABLES_INPUTS } from '../../domain/tables/inputs.ts';
import { CONTROL_TABLES, TABLES_FILE } from '../../domain/tables/job.ts';
import { MAX_TRANSACTIONS, readTransactions } from '../../domain/tables/transactions.ts';
import { formatCount } from '../../domain/words.ts';
import { packInput } from '../../store/ledger/inputs.ts';
import { Faults } from '../../store/reader/faults.ts';
import { type ActionContext, todayIn } from '../context.ts';
import { openWithChoices } from '../open-file.ts';
import type { RequestFor } from '../request.ts';
import { startRunWithInput } from '../runs/start.ts';

/** The whole file is checked here, so that a bad one opens no run. */
export async function startTableChanges(
  context: ActionContext,
  { file: given, ...options }: RequestFor<typeof TABLES_INPUTS>,
): Promise<Run> {
  // This file is read without the office's own headings. Otherwise a wrong heading could make it
  // impossible to read the file that withdraws that heading.
  const file = await openWithChoices(context, given, TABLES_FILE, {
    ...options,
    today: todayIn(context),
  });
  if (file.size > MAX_TRANSACTIONS)
    throw new Problem(`${file.path} has more than ${formatCount(MAX_TRANSACTIONS)} transactions.`, {
      next: 'Check that it is the right file. If so, split it.',
    });
  const rows = await firstIn(file.rows(), Infinity);

  const faults = new Faults(file.path);
  const transactions = readTransactions(rows, options.decimal, (row, column, message) =>
    faults.add(row, message, file.columns[column] ?? column),
  );
  faults.throwIfAny();
  return startTransactions(context, transactions);
}

/** Starts the run for transactions that have been checked, whether they came from a file or a form. */
export async function startTransactions(
  context: ActionContext,
  transactions: readonly Transaction[],
): Promise<Run> {
  return startRunWithInput(
    context,
    { kind: CONTROL_TABLES.kind },
    await packInput({ transactions }, []),
  );
}
