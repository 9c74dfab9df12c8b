import { UsageProblem } from '../../domain/problem.ts';
import {
  type AppliedChange,
  type Entry,
  isTableName,
  TABLE_NAMES,
  type TableName,
} from '../../domain/tables/entry.ts';
import { SHOW_TABLES_INPUTS } from '../../domain/tables/inputs.ts';
import { typedDate } from '../../domain/typed-dates.ts';
import { appliedChanges, readTables } from '../../store/tables/applied.ts';
import type { ActionContext } from '../context.ts';

export interface ShownTables {
  readonly names: readonly TableName[];
  /** The day that was asked for, as YYYY-MM-DD. */
  readonly day: string | undefined;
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
  const day = on === undefined ? on : typedDate(on, SHOW_TABLES_INPUTS.on);
  const names = name === undefined ? TABLE_NAMES : [name];
  return {
    names,
    day,
    entries: (await readTables(ledger)).entries(day).filter(({ table }) => names.includes(table)),
  };
}

export function tableHistory({ ledger }: ActionContext): Promise<AppliedChange[]> {
  return appliedChanges(ledger);
}
