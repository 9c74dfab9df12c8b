import type { FileDeclaration } from '../domain/file-declaration.ts';
import type { OwnHeadings } from '../domain/headings.ts';
import type { SentFile } from '../store/files/sent-file.ts';
import { PLACEHOLDER_HOST } from '../store/home/new-home.ts';
import { MysqlProblem } from '../store/mysql/errors.ts';
import { type DataFile, type FileOptions, openDataFile } from '../store/reader/data-file.ts';
import { readTables } from '../store/tables/applied.ts';
import { HomeConnections } from './home-connections.ts';
import { type ActionContext, todayIn } from './context.ts';

/** Opens a CSV file or a workbook, by the headings that the office has entered in its control tables. */
export async function openOfficeFile<D extends FileDeclaration>(
  context: ActionContext,
  file: string | SentFile,
  declaration: D,
  options: FileOptions,
  ein = context.settings.employer.ein,
): Promise<DataFile<D>> {
  return openDataFile(file, declaration, {
    ...options,
    ein,
    today: todayIn(context),
    ownHeadings: (await readTables(context.ledger)).ownHeadings(),
    onProgress: context.caller.progress,
  });
}

/**
 * Returns the office's headings, for a command that must also work without servers. If the ledger
 * cannot be reached, it warns the user and falls back on the headings that ship with ssnv.
 */
export async function headingsIfReachable(
  home: HomeConnections,
  warn: (text: string) => void,
): Promise<OwnHeadings | undefined> {
  if (PLACEHOLDER_HOST.test(home.settings.database.url)) return undefined;
  try {
    return (await readTables(await home.ledger())).ownHeadings();
  } catch (error) {
    if (!(error instanceof MysqlProblem)) throw error;
    warn('The ledger cannot be reached, so the headings in the control tables were not used.');
    return undefined;
  }
}
