import { UsageProblem } from '../../domain/problem.ts';
import { tryTransactions } from '../../domain/tables/changes.ts';
import type { Entry, ReviewedTransaction, Transaction } from '../../domain/tables/entry.ts';
import {
  FIGURE_NAMES,
  figureTransactions,
  firstDayOf,
  type TypedFigures,
} from '../../domain/tables/figures.ts';
import type { ParameterName } from '../../domain/tables/parameters.ts';
import { readTables } from '../../store/tables/applied.ts';
import type { ActionContext } from '../context.ts';

export interface Figure {
  readonly name: ParameterName;
  /** The last entry to take effect by the first day of the year. */
  readonly latest: Entry | undefined;
  /** False if that entry held only for an earlier year. */
  readonly isInForce: boolean;
}

export interface FiguresProposal {
  readonly transactions: readonly Transaction[];
  readonly reviewed: readonly ReviewedTransaction[];
}

export async function figuresOf({ ledger }: ActionContext, year: string): Promise<Figure[]> {
  const effective = firstDayOf(year);
  const tables = await readTables(ledger);
  return FIGURE_NAMES.map((name) => {
    const place = { table: 'parameters', key: name, effective } as const;
    return { name, latest: tables.latest(place), isInForce: tables.inForce(place) !== undefined };
  });
}

/** Works out what the figures would change, and changes nothing. */
export async function previewFigures(
  { ledger }: ActionContext,
  year: string,
  typed: TypedFigures,
): Promise<FiguresProposal> {
  const transactions = figureTransactions(year, typed);
  const reviewed = tryTransactions(await readTables(ledger), transactions);
  if (!reviewed.some(({ isChange }) => isChange))
    throw new UsageProblem(`What you typed already holds for ${year}, so nothing would change.`, {
      input: { name: transactions[0]?.key ?? '' },
    });
  return { transactions, reviewed };
}
