import { isCalendarDate } from '../../domain/dates.ts';
import { UsageProblem } from '../../domain/problem.ts';
import {
  type AppliedChange,
  type Entry,
  isTableName,
  TABLE_NAMES,
  type TableName,
} from '../../domain/tables/entry.ts';
import { appliedChanges, readTables } from '../../store/tables/applied.ts';
import type { ActionContext } from '../context.ts';

export interface ShownTables {
  readonly names: readonly TableName[];
  readonly entries: readonly Entry[];
}

/** With `on`, only what holds on that day. */
export async function showTables(
  { ledger }: ActionContext,
  name?: string,
  on?: string,
): Promise<ShownTables> {
  if (name !== undefined && !isTableName(name))
    throw new UsageProblem(`There is no table "${name}".`, {
      next: `Name one of ${TABLE_NAMES.join(', ')}.`,
    });
  if (on !== undefined && !isCalendarDate(on))
    throw new UsageProblem(`"${on}" is not a date.`, {
      next: 'Give --on as YYYY-MM-DD, such as 2027-01-01.',
    });
  const names = name === undefined ? TABLE_NAMES : [name];
  return {
    names,
    entries: (await readTables(ledger)).entries(on).filter(({ table }) => names.includes(table)),
  };
}

export function tableHistory({ ledger }: ActionContext): Promise<AppliedChange[]> {
  return appliedChanges(ledger);
}
