import type { LongList } from '../long-list.ts';
import { Problem } from '../problem.ts';
import { onTerminal } from '../wording.ts';
import type { NamedEmployee } from './import-outcome.ts';

/** How long an import's former values are kept, and so how long it can be undone. */
export const UNDO_DAYS = 30;

/** One import, as `employees imports` lists it. Times are ISO 8601. */
export interface PastImport {
  readonly id: string;
  readonly at: string;
  readonly by: string;
  readonly file: string;
  readonly added: number;
  readonly changed: number;
  readonly unchanged: number;
  /** Null if it cannot be undone. */
  readonly undoableUntil: string | null;
  readonly undoneAt: string | null;
}

export interface UndoRequest {
  readonly importId: string;
  readonly actor: string;
  readonly dryRun: boolean;
  /** Leaves out the employees who were changed later, where the undo would otherwise be refused. */
  readonly keepLater: boolean;
}

export interface UndoSummary {
  /** False after a dry run, and after an undo that was refused because of later changes. */
  readonly undone: boolean;
  readonly removed: number;
  readonly restored: number;
  /** Employees of the import who had been removed before the undo. */
  readonly alreadyRemoved: number;
  /** Unfinished runs that have selected some of the employees. An undo does not change a run. */
  readonly waitingRuns: readonly { readonly run: string; readonly employees: number }[];
}

export interface SentEmployeeName extends NamedEmployee {
  readonly run: string;
}

export interface UndoOutcome extends UndoSummary {
  readonly changedLater: LongList<NamedEmployee>;
  /** Those who were sent to SSA after the import, each with the last run that sent them. */
  readonly alreadySent: LongList<SentEmployeeName>;
}

/** One piece of an outcome on its way from the worker. Long lists take many pieces. */
export interface UndoReplyPart {
  readonly summary?: UndoSummary;
  readonly changedLater?: readonly NamedEmployee[];
  readonly alreadySent?: readonly SentEmployeeName[];
}

export const SEE_IMPORTS = onTerminal(
  'List the imports with: ssnv employees imports',
  'See the recent imports under Employees.',
);

export function requireUndoable(past: PastImport): void {
  if (past.undoableUntil) return;
  if (past.undoneAt)
    throw new Problem(`The import ${past.id} has already been undone.`, { next: SEE_IMPORTS });
  if (past.added + past.changed === 0)
    throw new Problem(`The import ${past.id} changed nobody, so there is nothing to undo.`, {
      next: SEE_IMPORTS,
    });
  throw new Problem(
    `The import ${past.id} cannot be undone, because its former values are not on record. They are kept for ${UNDO_DAYS} days, and only with the data key of that time.`,
    { next: 'Import a correct export, and remove the employees who do not belong.' },
  );
}
