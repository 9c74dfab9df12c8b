import { alteredProblem } from '../../domain/integrity.ts';
import { type Settings, usesBuiltInSource } from '../../domain/settings/settings.ts';
import { latestEntryOf } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';

export const EMPLOYEES_IMPORTED = 'employees-imported';

/** When payroll's export was last imported. Null if it never was, as with an own database. */
export async function payrollAsOf(sql: Sql, settings: Settings): Promise<Date | null> {
  if (!usesBuiltInSource(settings)) return null;
  const entry = await latestEntryOf(sql, EMPLOYEES_IMPORTED);
  if (entry?.proof === 'altered') throw alteredProblem('The entry of the last import');
  return entry?.at ?? null;
}
