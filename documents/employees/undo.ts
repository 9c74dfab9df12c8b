import { longTime } from '../../domain/calendar.ts';
import type { NamedEmployee } from '../../domain/employees/import-outcome.ts';
import { UNDO_DAYS, type PastImport, type UndoOutcome } from '../../domain/employees/undo.ts';
import { onTerminal, type Wording } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import { alert, facts, paragraph, table, timeCell, when, type Block } from '../blocks.ts';
import { LISTED, rest } from './import-outcome.ts';

export const UNDO_PERIOD = `An import can be undone for ${UNDO_DAYS} days. The values that it replaced are kept encrypted until then.`;

const CASES_STAY =
  'What was sent to SSA stays on record, and open cases stay open until you close them.';

export function importList(imports: readonly PastImport[], timeZone: string): Block[] {
  if (imports.length === 0) return [paragraph('No import is on record.')];
  return [
    table(
      ['Import', 'When', 'By', 'File', 'Added', 'Changed', 'Undo'],
      imports.map((past) => [
        past.id,
        timeCell(new Date(past.at), timeZone),
        past.by,
        past.file,
        past.added,
        past.changed,
        undoState(past, timeZone),
      ]),
    ),
    paragraph(UNDO_PERIOD),
  ];
}

export function undoState(past: PastImport, timeZone: string): Wording {
  if (past.undoneAt) return 'Undone';
  if (past.undoableUntil) return ['Until ', timeCell(new Date(past.undoableUntil), timeZone)];
  return past.added + past.changed === 0 ? 'Nothing to undo' : 'Not possible';
}

/** Describes an undo that was done, or what one would do. */
export function undoBlocks(
  past: PastImport,
  outcome: UndoOutcome,
  { timeZone, all }: { readonly timeZone: string; readonly all: boolean },
): Block[] {
  const { undone, changedLater, alreadySent, waitingRuns } = outcome;
  const which = `the import of ${past.file} on ${longTime(new Date(past.at), timeZone)} (${past.id})`;
  const touched = changedLater.first(all ? Infinity : LISTED);
  const sent = alreadySent.first(all ? Infinity : LISTED);
  return [
    paragraph(undone ? `Undid ${which}:` : `Undoing ${which} would give:`),
    facts([
      ['Removed', outcome.removed],
      ['Restored to their former values', outcome.restored],
      ['Removed earlier', outcome.alreadyRemoved || null],
    ]),
    ...when(
      changedLater.size,
      alert(
        `${plural(changedLater.size, 'employee was', 'employees were')} changed again after this import, and ${undone ? 'stayed as they were' : 'cannot be part of the undo'}.`,
      ),
      nameTable(touched),
      ...rest(changedLater.size - touched.length),
    ),
    ...when(
      alreadySent.size,
      alert(
        `${plural(alreadySent.size, 'employee has', 'employees have')} already been sent to SSA since this import. ${CASES_STAY}`,
      ),
      table(
        ['Employee', 'Name', 'Sent in'],
        sent.map(({ employeeId, name, run }) => [employeeId, name, run]),
      ),
      ...rest(alreadySent.size - sent.length),
    ),
    ...waitingRuns.map(({ run, employees }) =>
      alert([
        `The unfinished run ${run} has selected ${plural(employees, 'employee')} of this import, and an undo does not change its file. Have it rejected or canceled.`,
        onTerminal(` To cancel it: ssnv cancel ${run}`),
      ]),
    ),
  ];
}

export function removalWarning(employees: readonly NamedEmployee[]): Block[] {
  return [
    nameTable(employees),
    alert(
      `Removing deletes an employee's details, SSN included. Only importing them again brings them back. A run that has already selected them still sends them. ${CASES_STAY}`,
    ),
  ];
}

export function removalDone(employees: readonly NamedEmployee[]): Block[] {
  return [
    paragraph(
      `Removed ${plural(employees.length, 'employee')}. An export that still lists them will add them again. ${CASES_STAY}`,
    ),
    nameTable(employees),
  ];
}

function nameTable(employees: readonly NamedEmployee[]): Block {
  return table(
    ['Employee', 'Name'],
    employees.map(({ employeeId, name }) => [employeeId, name]),
  );
}
