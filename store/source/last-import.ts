import { ageOfImport, type PayrollAge } from '../../domain/employees/payroll-age.ts';
import { alteredProblem } from '../../domain/integrity.ts';
import { type Settings, usesBuiltInSource } from '../../domain/settings/settings.ts';
import { latestEntryOf } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';

export const EMPLOYEES_IMPORTED = 'employees-imported';

/** When payroll's export was last imported. Null if it never was, as with an own database. */
export async function payrollAsOf(sql: Sql, settings: Settings): Promise<Date | null> {
  const age = await readPayrollAge(sql, settings);
  return age && new Date(age.asOf);
}

/** Call this before reading the employees, so that the data is never older than the result says. */
export async function readPayrollAge(sql: Sql, settings: Settings): Promise<PayrollAge | null> {
  if (!usesBuiltInSource(settings)) return null;
  const entry = await latestEntryOf(sql, EMPLOYEES_IMPORTED);
  if (!entry) return null;
  if (entry.proof === 'altered') throw alteredProblem('The entry of the last import');
  const caveat = entry.proof === 'unproven' ? 'unproven' : undefined;
  return ageOfImport({ at: entry.at, caveat }, settings, new Date());
}
