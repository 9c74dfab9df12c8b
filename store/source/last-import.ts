import { ageOfImport, type PayrollAge } from '../../domain/employees/payroll-age.ts';
import { alteredProblem } from '../../domain/integrity.ts';
import { type Settings, usesBuiltInSource } from '../../domain/settings/settings.ts';
import { audit, latestEntryOf } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';

export const EMPLOYEES_IMPORTED = 'employees-imported';
const EXPORT_DATED = 'export-dated';

/**
 * Says when the export was made, which the feed knows and a clerk's import does not. Call it after the
 * import's own audit entry. The time is in the audit trail so that it is sealed.
 */
export function noteExportTime(sql: Sql, at: Date): Promise<void> {
  return audit(sql, { event: EXPORT_DATED, detail: at.toISOString() });
}

/** When payroll's export was last imported. Null if it never was, as with an own database. */
export async function payrollAsOf(sql: Sql, settings: Settings): Promise<Date | null> {
  const age = await readPayrollAge(sql, settings);
  return age && new Date(age.asOf);
}

/** Call this before reading the employees, so that the data is never older than the result says. */
export async function readPayrollAge(sql: Sql, settings: Settings): Promise<PayrollAge | null> {
  if (!usesBuiltInSource(settings)) return null;
  const entry = await latestEntryOf(sql, EMPLOYEES_IMPORTED, EXPORT_DATED);
  if (!entry) return null;
  if (entry.proof === 'altered') throw alteredProblem('The entry of the last import');
  const caveat = entry.proof === 'unproven' ? 'unproven' : undefined;
  const at = entry.event === EXPORT_DATED ? new Date(entry.detail) : entry.at;
  return ageOfImport({ at, caveat }, settings, new Date());
}
