import { basename } from 'node:path';
import { addDifferences, noDifferences } from '../../domain/employees/differences.ts';
import { COLUMNS, type EmployeeRow } from '../../domain/employees/employee.ts';
import type { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import {
  namedEmployee,
  type ChangedEmployee,
  type ImportOutcome,
  type NamedEmployee,
} from '../../domain/employees/import-outcome.ts';
import { readSsn } from '../../domain/employees/ssn.ts';
import { Problem } from '../../domain/problem.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { addAuditEntry } from '../ledger/audit.ts';
import { noteImportAlerts } from '../ledger/import-alerts.ts';
import { trustedRecipient } from '../ledger/key-binding.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { PackedList } from '../packed-list.ts';
import type { DataFile, OnProgress } from '../reader/data-file.ts';
import { Faults } from '../reader/faults.ts';
import { cutOff } from '../reader/last-row.ts';
import { editEmployees, type Edit, type EmployeesTable } from './employees-table.ts';
import { idFaultOf } from './id-faults.ts';
import { beginImport, discardExpiredUndoPages, finishImport, importIdOf } from './imports.ts';
import { EMPLOYEES_IMPORTED } from './last-import.ts';
import { knownEmployeeFinder } from './known-employees.ts';
import { KnownSsns } from './known-ssns.ts';
import { rowRegister } from './row-register.ts';
import { UndoPageWriter } from './undo-pages.ts';

export interface MergeRequest {
  readonly actor: string;
  readonly dryRun: boolean;
  /**
   * Whether an unusable SSN may replace a usable one. If this is a function, it is called only when
   * the file would do that.
   */
  readonly replaceSsns: boolean | ((employees: readonly NamedEmployee[]) => Promise<boolean>);
  readonly onProgress?: OnProgress;
  /** The key to encrypt former values to, if the ledger is not yet bound to one. */
  readonly firstRecipient?: string;
  /** Runs in the import's transaction, so what it writes commits with it. If it throws, nothing does. */
  readonly beforeCommit?: (sql: Sql, outcome: ImportOutcome) => Promise<void>;
}

type EmployeeFile = DataFile<typeof EMPLOYEE_FILE>;
type Merged = Omit<ImportOutcome, 'import' | 'undoable'>;
type MayReplaceSsn = (employeeId: string) => boolean;

/**
 * Thrown to roll back the import, so that no rows stay locked while a person answers a question.
 */
class NeedsAnswer extends Problem {
  readonly employees: readonly NamedEmployee[];

  constructor(employees: readonly NamedEmployee[]) {
    super('The import would replace usable SSNs.');
    this.employees = employees;
  }
}

/** Adds and updates the file's employees, all or nothing. */
export async function mergeEmployees(
  ledger: Database,
  file: EmployeeFile,
  request: MergeRequest,
): Promise<ImportOutcome> {
  const { actor, dryRun, replaceSsns, firstRecipient, beforeCommit } = request;
  const name = maskSsns(basename(file.path));
  if (!dryRun) await discardExpiredUndoPages(ledger);
  const attempt = (mayReplace: MayReplaceSsn, stopToAsk = false): Promise<ImportOutcome> =>
    editEmployees(ledger, { actor, origin: 'import', dryRun }, async (table) => {
      if (dryRun)
        return {
          import: null,
          undoable: false,
          ...(await merge(table, file, mayReplace, request)),
        };
      const { sql } = table;
      const number = await beginImport(sql, actor, name);
      const recipient = await trustedRecipient(sql, firstRecipient);
      const undoPages = recipient ? new UndoPageWriter(sql, number, recipient) : undefined;
      const merged = await merge(table, file, mayReplace, request, undoPages);
      if (stopToAsk && merged.ssnsKept.size > 0)
        throw new NeedsAnswer(merged.ssnsKept.first(Infinity));
      await undoPages?.flush();

      const { counts } = merged;
      const undoable = undoPages !== undefined && counts.added + counts.changed > 0;
      const outcome = { import: importIdOf(number), undoable, ...merged };
      const detail = `${name}: ${auditDetail(outcome)}`;
      const auditId = await addAuditEntry(sql, { actor, event: EMPLOYEES_IMPORTED, detail });
      await finishImport(sql, number, counts, { auditId, isUndoable: undoable });
      await noteImportAlerts(sql, actor, { fileName: name, importId: outcome.import }, file.alerts);
      await beforeCommit?.(sql, outcome);
      return outcome;
    });

  if (typeof replaceSsns === 'boolean') return attempt(() => replaceSsns);
  try {
    return await attempt(() => false, !dryRun);
  } catch (error) {
    if (!(error instanceof NeedsAnswer)) throw error;
    // The answer applies only to the employees who were named in the question, even if payroll has
    // changed since.
    const confirmed = (await replaceSsns(error.employees)) ? error.employees : [];
    const ids = new Set(confirmed.map(({ employeeId }) => employeeId));
    return attempt((id) => ids.has(id));
  }
}

function auditDetail({ counts, ssnsReplaced }: ImportOutcome): string {
  const lost = ssnsReplaced.size > 0 ? `; ${ssnsReplaced.size} lost a usable SSN` : '';
  return `${counts.added} added, ${counts.changed} changed, ${counts.unchanged} unchanged${lost}`;
}

async function merge(
  table: EmployeesTable,
  file: EmployeeFile,
  mayReplace: MayReplaceSsn,
  { onProgress, dryRun: isPreview }: MergeRequest,
  undoPages?: UndoPageWriter,
): Promise<Merged> {
  const outcome: Merged = {
    counts: { added: 0, changed: 0, unchanged: 0, idsRestored: 0, repeatedRows: 0 },
    changes: new PackedList(),
    differences: noDifferences(),
    ssnsKept: new PackedList(),
    ssnsReplaced: new PackedList(),
    ssnsAlreadyKnown: new PackedList(),
  };
  const { counts } = outcome;
  const faults = new Faults(file.path, file.alerts);
  const idFault = (row: number, message: string): void =>
    faults.add(row, message, file.columns.employee_id);
  const findKnown = await knownEmployeeFinder(table, file.zeroLedIds.employee_id, idFault);
  const earlierRowOf = rowRegister(file.size);
  const knownSsns = new KnownSsns(table.sql);
  let done = 0;
  let saving = Promise.resolve();

  for await (const rows of file.rows()) {
    const matches = await findKnown(rows);
    const edits = rows.flatMap(({ number, values }, index): Edit[] => {
      const before = matches[index];
      const after = { ...values, employee_id: before?.employee_id ?? values.employee_id };
      if (before && number === file.openCell?.row) refuseIfShortened(file, before, after);
      const earlier = earlierRowOf(after, number);
      const fault = idFaultOf(after, earlier);
      if (fault) idFault(number, fault);
      else if (earlier) counts.repeatedRows++;
      else if (after.employee_id !== values.employee_id) counts.idsRestored++;
      return earlier ? [] : [{ before, after }];
    });
    if (faults.any) continue;
    await saving;
    await knownSsns.check(edits.flatMap(({ before, after }) => (before ? [] : after)));
    // The server saves this page while the next is read.
    saving = save(table, guardSsns(edits, mayReplace, outcome), outcome, undoPages);
    saving.catch(() => undefined);
    onProgress?.(
      isPreview ? 'Working out the preview' : 'Importing',
      (done += rows.length),
      file.size,
    );
  }
  await saving;
  faults.throwIfAny();
  for await (const page of knownSsns.found()) outcome.ssnsAlreadyKnown.add(page);
  return outcome;
}

/**
 * Refuses a file that seems to be cut off in its last cell. The reader cannot tell whether that
 * cell is complete, but a stored value that is longer and starts the same way suggests that it is
 * not.
 */
function refuseIfShortened(
  { path, openCell }: EmployeeFile,
  before: EmployeeRow,
  after: EmployeeRow,
): void {
  const column = COLUMNS.find((each) => each === openCell?.field);
  if (!openCell || !column) return;
  const stored = before[column] ?? '';
  const given = after[column] ?? '';
  // An emptied cell counts as cut off only if it is a first or last name. An empty SSN is checked
  // separately, and other cells are often emptied on purpose.
  if (given === '' && column !== 'first_name' && column !== 'last_name') return;
  if (stored.length > given.length && stored.startsWith(given))
    throw cutOff(
      path,
      openCell.row,
      `column ${openCell.label} has only the beginning of what is on record`,
    );
}

function guardSsns(
  edits: readonly Edit[],
  mayReplace: MayReplaceSsn,
  { ssnsKept, ssnsReplaced }: Merged,
): Edit[] {
  const kept: NamedEmployee[] = [];
  const replaced: NamedEmployee[] = [];
  const guarded = edits.map((edit) => {
    const { before, after } = edit;
    if (!before || readSsn(after.ssn ?? '').usable || !readSsn(before.ssn ?? '').usable)
      return edit;
    const employee = namedEmployee(before);
    const replaces = mayReplace(employee.employeeId);
    (replaces ? replaced : kept).push(employee);
    return replaces ? edit : { before, after: { ...after, ssn: before.ssn } };
  });
  ssnsKept.add(kept);
  ssnsReplaced.add(replaced);
  return guarded;
}

async function save(
  table: EmployeesTable,
  edits: readonly Edit[],
  { counts, changes, differences }: Merged,
  undoPages: UndoPageWriter | undefined,
): Promise<void> {
  const saved = await table.save(edits);
  const changed: ChangedEmployee[] = [];
  edits.forEach(({ before, after }, index) => {
    const fields = (saved[index] ?? []).map(({ field }) => field);
    counts[!before ? 'added' : fields.length > 0 ? 'changed' : 'unchanged']++;
    if (!before || fields.length === 0) return;
    const employee = namedEmployee({ ...before, ...after });
    changed.push({ ...employee, fields });
    addDifferences(differences, employee, saved[index] ?? [], { before, after });
  });
  changes.add(changed);
  await undoPages?.add(edits.filter(({ before }, index) => !before || saved[index]?.length));
}
