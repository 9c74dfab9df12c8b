import type { DescribedFile } from '../../documents/file-description.ts';
import { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import type { ImportOutcome } from '../../domain/employees/import-outcome.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { readDataKey } from '../../store/home/data-key.ts';
import { rememberChoice } from '../../store/ledger/column-choices.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import { requireBuiltInSource } from '../../store/source/employees-table.ts';
import { idCheck } from '../../store/source/id-faults.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';
import { openOfficeFile } from '../open-file.ts';
import { mergeEmployees, type MergeRequest } from '../../store/source/merge.ts';

export interface ImportRequest extends FileOptions, Pick<MergeRequest, 'dryRun' | 'replaceSsns'> {}

export async function importEmployees(
  context: ActionContext,
  given: string | SentFile,
  request: ImportRequest,
): Promise<{ file: DescribedFile; outcome: ImportOutcome }> {
  const { caller, ledger, settings } = context;
  requireFor(context, 'terms');
  requireBuiltInSource(settings);
  const actor = await caller.nameAs('clerk');
  const onProgress = caller.progress;
  const { ein } = settings.employer;
  const file = await openOfficeFile(context, given, EMPLOYEE_FILE, request, ein, idCheck);
  // The first import may come before the worker's first start, which binds the ledger to its key.
  const ownKey = await readDataKey(settings.dataKey).catch(() => undefined);
  const merging = { ...request, actor, onProgress, firstRecipient: ownKey?.recipient };
  const outcome = await mergeEmployees(ledger, file, {
    ...merging,
    // The choice is saved under the import's ID, so that undoing the import forgets it.
    async beforeCommit(sql, { import: id }) {
      if (!file.choice || file.choice.savedBy || id === null) return;
      await rememberChoice(sql, actor, file.choice, id);
    },
  });
  if (!request.dryRun && !outcome.undoable && outcome.counts.added + outcome.counts.changed > 0)
    caller.warn(
      'This import cannot be undone, because this machine knows no data key to encrypt the former values to.',
    );
  return { file, outcome };
}
