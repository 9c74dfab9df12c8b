import type { DescribedFile } from '../../documents/file-description.ts';
import { EMPLOYEE_FILE } from '../../domain/employees/employee-file.ts';
import type { ImportOutcome } from '../../domain/employees/import-outcome.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import { requireBuiltInSource } from '../../store/source/employees-table.ts';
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
  const file = await openOfficeFile(context, given, EMPLOYEE_FILE, request);
  return { file, outcome: await mergeEmployees(ledger, file, { ...request, actor, onProgress }) };
}
