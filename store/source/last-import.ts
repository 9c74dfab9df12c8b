import { ageOfImport, type PayrollAge } from '../../domain/employees/payroll-age.ts';
import { alteredProblem } from '../../domain/integrity.ts';
import { type Settings, usesBuiltInSource } from '../../domain/settings/settings.ts';
import {
  audit,
  entriesSince,
  firstEntryOf,
  isProven,
  latestEntryOf,
  type AuditEntry,
} from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';

export const EMPLOYEES_IMPORTED = 'employees-imported';
export const IMPORT_UNDONE = 'import-undone';
/** In an undo's audit entry, this follows the number of employees whom it did not touch. */
export const LEFT_AS_CHANGED = 'left as changed later';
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
  const entry = await entryThatDatesPayroll(sql);
  if (!entry) return null;
  if (entry.proof === 'altered') throw alteredProblem('The entry of the last import');
  const caveat = entry.proof === 'unproven' ? 'unproven' : undefined;
  const at = entry.event === EXPORT_DATED ? new Date(entry.detail) : entry.at;
  return ageOfImport({ at, caveat }, settings, new Date());
}

/** The detail of an undo's audit entry. It names the entry of the import that was undone. */
export function takingBack(entryId: number, detail: string): string {
  return `Takes back entry ${entryId}. ${detail}`;
}

/** The IDs of the imports that were wholly undone, by the sealed audit trail. */
export async function undoneImports(sql: Sql): Promise<string[]> {
  const undos = (await entriesSince(sql, IMPORT_UNDONE)).filter(isProven);
  return undos
    .filter(({ detail }) => !detail.includes(LEFT_AS_CHANGED))
    .flatMap(({ detail }) => /import-\d+/.exec(detail)?.[0] ?? []);
}

function entryTakenBack({ detail }: AuditEntry): number {
  return Number(/\d+/.exec(detail)?.[0] ?? Number.MAX_SAFE_INTEGER);
}

/**
 * The latest import that still counts. One that was undone does not. Neither do those between it and
 * the undo, because the undo may have reverted data that they confirmed.
 */
async function entryThatDatesPayroll(sql: Sql): Promise<AuditEntry | undefined> {
  const undos = await entriesSince(sql, IMPORT_UNDONE);
  for (let before = Number.MAX_SAFE_INTEGER; ;) {
    const entry = await latestEntryOf(sql, [EMPLOYEES_IMPORTED, EXPORT_DATED], before);
    if (!entry) break;
    const later = undos.filter(({ id }) => id > entry.id);
    const altered = later.find(({ proof }) => proof === 'altered');
    if (altered) return altered;
    before = Math.min(...later.map(entryTakenBack));
    if (before > entry.id) return entry;
  }
  // The very first import was undone. If a later one stands, the data is no older than the first.
  const standing = await firstEntryOf(sql, EMPLOYEES_IMPORTED, undos.map(entryTakenBack));
  return standing && firstEntryOf(sql, EMPLOYEES_IMPORTED);
}
