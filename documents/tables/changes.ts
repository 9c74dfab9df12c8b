import { formatDecimal, formatDollars } from '../../domain/numbers.ts';
import { placeName } from '../../domain/tables/changes.ts';
import type { Place, ReviewedTransaction, Transaction } from '../../domain/tables/entry.ts';
import { TABLES_FILE } from '../../domain/tables/job.ts';
import { isParameterName, PARAMETERS } from '../../domain/tables/parameters.ts';
import type { Cell } from '../blocks.ts';
import { csvFile } from '../render/as-csv.ts';

export const CHANGE_HEAD = ['Table', 'Key', 'From', 'Old', 'New', 'Reference'];

export function shownValue({ table, key }: Place, value: string | null): string {
  if (value === null) return 'none';
  if (table !== 'parameters' || !isParameterName(key)) return value;
  const { unit } = PARAMETERS[key];
  if (unit === 'dollars') return formatDollars(value, value.includes('.') ? 2 : 0);
  return unit === 'percent' ? `${value}%` : formatDecimal(value);
}

export function changeRow(change: Omit<ReviewedTransaction, 'row' | 'isChange'>): Cell[] {
  const { table, key, effective, oldEffective, value, reference, isLarge } = change;
  const since =
    oldEffective && oldEffective !== effective
      ? ` (from ${oldEffective.replace(/-01-01$/, '')})`
      : '';
  const remark = value === null ? ' (own entry withdrawn)' : isLarge ? ' (LARGE MOVE)' : '';
  return [
    table,
    key,
    effective ?? '',
    shownValue(change, change.old) + since,
    shownValue(change, change.new) + remark,
    reference ?? '',
  ];
}

export function largeMoveAlert(change: ReviewedTransaction): string {
  return `${placeName(change)} moves by more than a fifth: from ${shownValue(change, change.old)} to ${shownValue(change, change.new)}.`;
}

/**
 * Writes transactions in the format that they are read in, so that another office can load them.
 */
export function transactionsCsv(transactions: readonly Transaction[]): AsyncGenerator<string> {
  const rows = transactions.map(({ table, key, value, effective, reference }) => [
    table,
    key,
    value ?? '',
    effective ?? '',
    reference ?? '',
  ]);
  return csvFile([[Object.keys(TABLES_FILE.columns), ...rows]]);
}
