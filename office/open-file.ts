import { ColumnQuestion, type FileDeclaration } from '../domain/file-declaration.ts';
import type { OwnHeadings } from '../domain/headings.ts';
import type { SentFile } from '../store/files/sent-file.ts';
import { PLACEHOLDER_HOST } from '../store/home/new-home.ts';
import { rememberChoice, rememberedChoices } from '../store/ledger/column-choices.ts';
import { MysqlProblem } from '../store/mysql/errors.ts';
import {
  type DataFile,
  type FileOptions,
  openDataFile,
  type OwnCheck,
  type ReadOptions,
} from '../store/reader/data-file.ts';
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
  ownCheck?: OwnCheck<D>,
): Promise<DataFile<D>> {
  const reading = {
    ...options,
    ein,
    today: todayIn(context),
    ownHeadings: (await readTables(context.ledger)).ownHeadings(),
    onProgress: context.caller.progress,
  };
  return openWithChoices(context, file, declaration, reading, ownCheck);
}

/** Opens a file by the remembered choices, and asks the caller about its columns if need be. */
export async function openWithChoices<D extends FileDeclaration>(
  { caller, ledger }: ActionContext,
  file: string | SentFile,
  declaration: D,
  options: ReadOptions,
  ownCheck?: OwnCheck<D>,
): Promise<DataFile<D>> {
  const chooser = caller.columnChooser;
  const remembered = await rememberedChoices(ledger);
  for (;;) {
    const choices = [...(chooser?.choices ?? []), ...remembered];
    try {
      const reading = { ...options, choices, wantsToChoose: chooser?.wantsToChoose(declaration) };
      const opened = await openDataFile(file, declaration, reading, ownCheck);
      const { choice } = opened;
      if (choice && !choice.savedBy) chooser?.applied.set(choice.layout, choice);
      return opened;
    } catch (error) {
      if (!chooser || !(error instanceof ColumnQuestion)) throw error;
      await chooser.ask(error);
    }
  }
}

/** Call this once the action has succeeded. It only warns if it fails, since the action stands. */
export async function rememberColumns({ caller, ledger }: ActionContext): Promise<void> {
  try {
    for (const choice of caller.columnChooser?.applied.values() ?? [])
      await rememberChoice(ledger, await caller.nameAs(), choice);
  } catch (error) {
    if (!(error instanceof MysqlProblem)) throw error;
    caller.warn('Your choice of columns could not be saved, so the next file will not use it.');
  }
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
