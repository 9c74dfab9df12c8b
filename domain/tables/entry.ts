import { headingKey } from '../headings.ts';

export const TABLE_NAMES = ['parameters', 'elements', 'messages'] as const;

export type TableName = (typeof TABLE_NAMES)[number];

export interface Place {
  readonly table: TableName;
  readonly key: string;
  /** Only parameters have one. */
  readonly effective: string | null;
}

export interface Entry extends Place {
  readonly value: string;
  readonly reference: string | null;
  readonly origin: 'shipped' | 'office';
}

export interface Transaction extends Place {
  readonly row: number;
  /** Null withdraws the office's own entry. */
  readonly value: string | null;
  readonly reference: string | null;
}

/** A transaction, with the table's value before and after it. */
export interface ReviewedTransaction extends Transaction {
  /** The value before, which for a yearly parameter may be an earlier year's. */
  readonly old: string | null;
  readonly oldEffective: string | null;
  /**
   * The value after. When the office withdraws its own entry, this is the value that applies
   * instead.
   */
  readonly new: string | null;
  readonly isChange: boolean;
  /** A parameter that moves by more than a fifth. */
  readonly isLarge: boolean;
}

export interface AppliedChange
  extends Place, Pick<ReviewedTransaction, 'value' | 'reference' | 'old' | 'new'> {
  readonly run: string;
  readonly proposedBy: string | null;
  readonly approvedBy: readonly string[];
  readonly appliedAt: Date;
}

export function isTableName(text: string): text is TableName {
  return TABLE_NAMES.some((name) => name === text);
}

/** The same for all dates, and all spellings, of one key. */
function keyOf({ table, key }: Pick<Place, 'table' | 'key'>): string {
  return `${table} ${table === 'elements' ? headingKey(key) : key}`;
}

export function slotOf(place: Place): string {
  return `${keyOf(place)} ${place.effective ?? ''}`;
}
