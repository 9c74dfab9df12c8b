import {
  requireUndoable,
  type UndoOutcome,
  type UndoRequest,
} from '../../domain/employees/undo.ts';
import { namedEmployee, type NamedEmployee } from '../../domain/employees/import-outcome.ts';
import { Problem } from '../../domain/problem.ts';
import { plural } from '../../domain/words.ts';
import type { DataKey } from '../home/data-key.ts';
import { audit, SYSTEM } from '../ledger/audit.ts';
import { forgetChoiceOf } from '../ledger/column-choices.ts';
import { noteLaterAlert } from '../ledger/later-alerts.ts';
import type { Database } from '../mysql/pool.ts';
import { PackedList } from '../packed-list.ts';
import type { OnProgress } from '../reader/data-file.ts';
import { selectedAmong } from '../verification/selected-among.ts';
import { editEmployees, type Edit, type EmployeesTable } from './employees-table.ts';
import { importById, markUndone, type StoredImport } from './imports.ts';
import { IMPORT_UNDONE, LEFT_AS_CHANGED, takingBack } from './last-import.ts';
import { checksumOf, readUndoPages } from './undo-pages.ts';

interface Undoing extends UndoRequest {
  readonly onProgress?: OnProgress;
  /**
   * Set when the worker acts for another machine. It cannot tell who really asked, so it does not
   * seal the entry in that person's name.
   */
  readonly isRelayed?: boolean;
}

interface Reverted {
  readonly counts: { removed: number; restored: number; alreadyRemoved: number };
  readonly changedLater: PackedList<NamedEmployee>;
  /** The IDs of those removed or restored. */
  readonly ids: string[];
}

/** Thrown to roll back the pages that were reverted before a later change was found. */
class ChangedLater extends Problem {
  readonly outcome: UndoOutcome;

  constructor(outcome: UndoOutcome) {
    super('Some employees were changed after the import.');
    this.outcome = outcome;
  }
}

/** Removes the employees whom an import added and restores those it changed, in one transaction. */
export async function undoImport(
  ledger: Database,
  key: DataKey,
  request: Undoing,
): Promise<UndoOutcome> {
  const { actor, dryRun, keepLater } = request;
  try {
    return await editEmployees(ledger, { actor, origin: 'undo', dryRun }, async (table) => {
      const past = await importById(table.sql, request.importId);
      requireUndoable(past);
      const { counts, changedLater, ids } = await revert(table, past, key, request);
      const selected = await selectedAmong(ledger, key.chunkKey, ids, new Date(past.at));
      const outcome = { undone: false, ...counts, changedLater, ...selected };
      if (dryRun) return outcome;
      if (changedLater.size > 0 && !keepLater) throw new ChangedLater(outcome);

      await markUndone(table.sql, past.number);
      await audit(table.sql, {
        actor: request.isRelayed ? SYSTEM : actor,
        event: IMPORT_UNDONE,
        detail: takingBack(past.auditId, auditDetail(past, outcome, request)),
      });
      for (const { run, employees } of selected.waitingRuns)
        await noteLaterAlert(
          table.sql,
          run,
          `The import of ${past.file} was undone after this run had selected ${plural(employees, 'employee')} of it. The run still has them as they were imported, so it should not go to SSA.`,
        );
      await forgetChoiceOf(table.sql, past.id);
      return { ...outcome, undone: true };
    });
  } catch (error) {
    if (error instanceof ChangedLater) return error.outcome;
    throw error;
  }
}

async function revert(
  table: EmployeesTable,
  past: StoredImport,
  { identity }: DataKey,
  { dryRun, onProgress }: Undoing,
): Promise<Reverted> {
  const counts = { removed: 0, restored: 0, alreadyRemoved: 0 };
  const changedLater = new PackedList<NamedEmployee>();
  const ids: string[] = [];
  const total = past.added + past.changed;
  let done = 0;

  for await (const entries of readUndoPages(table.sql, past.number, identity, total)) {
    const stored = await table.find(entries.map(([id]) => id));
    const toRemove: string[] = [];
    const toRestore: Edit[] = [];
    const touched: NamedEmployee[] = [];
    for (const [id, checksum, former] of entries) {
      const row = stored.get(id.trimEnd());
      if (!row) counts.alreadyRemoved++;
      else if (checksumOf(row) !== checksum) touched.push(namedEmployee(row));
      else {
        ids.push(id);
        if (former) toRestore.push({ before: row, after: { ...row, ...former } });
        else toRemove.push(id);
      }
    }
    await table.remove(toRemove);
    await table.save(toRestore);
    counts.removed += toRemove.length;
    counts.restored += toRestore.length;
    changedLater.add(touched);
    onProgress?.(dryRun ? 'Checking' : 'Undoing', (done += entries.length), total);
  }
  return { counts, changedLater, ids };
}

function auditDetail(
  { id, file }: StoredImport,
  { removed, restored, changedLater }: UndoOutcome,
  { actor, isRelayed }: Undoing,
): string {
  const left = changedLater.size > 0 ? `, ${changedLater.size} ${LEFT_AS_CHANGED}` : '';
  const asker = isRelayed ? `; asked for by ${actor} (unproven)` : '';
  return `${id} of ${file}: ${removed} removed, ${restored} restored${left}${asker}`;
}
