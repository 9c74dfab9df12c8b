import Big from 'big.js';
import { longDate } from '../calendar.ts';
import { ControlTables } from './control-tables.ts';
import type { Place, ReviewedTransaction, Transaction } from './entry.ts';

/**
 * Applies the transactions to `tables`, earliest date first, and returns each with the value before
 * and after it.
 */
export function tryTransactions(
  tables: ControlTables,
  transactions: readonly Transaction[],
): ReviewedTransaction[] {
  return transactions
    .toSorted((a, b) => (a.effective ?? '').localeCompare(b.effective ?? ''))
    .map(({ row, table, key, value, effective, reference }) => {
      const transaction = { row, table, key, value, effective, reference };
      const before = tables.latest(transaction);
      const isChange =
        value === null ? tables.hasOwn(transaction) : tables.inForce(transaction)?.value !== value;
      if (isChange) tables.apply(transaction);
      const old = before?.value ?? null;
      const after = tables.inForce(transaction)?.value ?? null;
      const isLarge =
        table === 'parameters' &&
        old !== null &&
        after !== null &&
        new Big(after).minus(old).abs().times(5).gt(old);
      return {
        ...transaction,
        old,
        oldEffective: before?.effective ?? null,
        new: after,
        isChange,
        isLarge,
      };
    })
    .toSorted((a, b) => a.row - b.row);
}

/**
 * Finds the first transaction whose old value has changed since it was reviewed. If an upgrade has
 * since shipped the very value that it sets, it is not outdated, because the result is still the
 * one that was reviewed.
 */
export function firstOutdated(
  tables: ControlTables,
  reviewed: readonly ReviewedTransaction[],
): ReviewedTransaction | undefined {
  const isShippedNow = reviewed.map((seen) => {
    const entry = tables.inForce(seen);
    return entry?.origin === 'shipped' && entry.value === seen.value;
  });
  const now = tryTransactions(tables, reviewed);
  return reviewed.find((seen, index) => {
    const compared = isShippedNow[index]
      ? (['new'] as const)
      : (['old', 'oldEffective', 'new', 'isChange'] as const);
    return compared.some((field) => seen[field] !== now[index]?.[field]);
  });
}

export function placeName({ table, key, effective }: Place): string {
  if (effective) return `${key} from ${longDate(effective)}`;
  return table === 'elements' ? `the heading "${key}"` : `message ${key}`;
}
