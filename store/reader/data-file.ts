import { choiceNote, type AppliedChoice, type ColumnChoice } from '../../domain/column-choice.ts';
import {
  ColumnQuestion,
  isNumeric,
  type FieldOf,
  type FileDeclaration,
  type ValuesOf,
} from '../../domain/file-declaration.ts';
import type { OwnHeadings } from '../../domain/headings.ts';
import type { Answers } from '../../domain/inputs.ts';
import { Problem } from '../../domain/problem.ts';
import type { READING_INPUTS } from '../../domain/reading-inputs.ts';
import type { Wording } from '../../domain/wording.ts';
import type { SentFile } from '../files/sent-file.ts';
import { cellReader, type CellRules, isPlaceholderEnd } from './cells.ts';
import { Employers } from './employers.ts';
import { Faults } from './faults.ts';
import { findHeadings, type FoundColumn, type Headings } from './headings.ts';
import { nameOf } from './file-source.ts';
import type { OpenCell } from './last-row.ts';
import { readingNote, unusedColumns, unusedNotes } from './notes.ts';
import { openSheets } from './open-sheets.ts';
import { kindOfRow, shapeChecker } from './row-shape.ts';
import type { SheetRow } from './sheet.ts';
import { survey } from './survey.ts';
import { currencyAlerts, watchesFor } from './watched-columns.ts';

/** What a user can say about a file. */
export type FileOptions = Omit<Answers<typeof READING_INPUTS>, 'chooseColumns'>;

export type OnProgress = (label: string, done: number, total: number) => void;

export interface ReadOptions extends FileOptions {
  /** Decides the century of a two-digit year. */
  readonly today: string;
  readonly ownHeadings?: OwnHeadings;
  /** Asks about the columns even if none is in doubt. */
  readonly wantsToChoose?: boolean;
  readonly choices?: readonly ColumnChoice[];
  /** As nine digits. Rows that give another EIN are left out. */
  readonly ein?: string;
  readonly onProgress?: OnProgress;
}

export interface FileRow<Values> {
  readonly number: number;
  readonly values: Values;
}

/** Says what is wrong with a row, if anything. */
export type RowCheck<Values> = (
  row: FileRow<Values>,
) => { readonly field: string; readonly message: string } | undefined;

/** Makes the check for a file with this many rows. */
export type OwnCheck<D extends FileDeclaration> = (size: number) => RowCheck<ValuesOf<D>>;

export interface DataFile<D extends FileDeclaration> {
  readonly path: string;
  readonly size: number;
  /** The column that was taken for each field. */
  readonly columns: Partial<Record<FieldOf<D>, string>>;
  readonly mapped: Headings['mapped'];
  /** Set if a person chose columns for these headings, now or earlier. */
  readonly choice?: AppliedChoice;
  /** Tells the user of every other choice that was made in reading the file. */
  readonly notes: readonly Wording[];
  /** What may make the result wrong, and which rows were left out. Whoever decides must see these. */
  readonly alerts: readonly string[];
  readonly openCell?: OpenCell;
  /** For each ID column, the IDs that begin with a zero, which show whether it has kept them. */
  readonly zeroLedIds: Partial<Record<FieldOf<D>, ReadonlySet<string>>>;
  rows(): AsyncGenerator<FileRow<ValuesOf<D>>[]>;
}

/**
 * Opens a CSV file or a workbook that has the declared columns. It first reads the whole file and
 * throws if any row has a fault, so that callers never act on part of a bad file.
 *
 * `ownCheck` is for faults that the caller would find later. It runs only on a file that is refused
 * anyway, so that the person gets all the errors at once.
 */
export async function openDataFile<D extends FileDeclaration>(
  file: string | SentFile,
  declaration: D,
  options: ReadOptions,
  ownCheck?: OwnCheck<D>,
): Promise<DataFile<D>> {
  const path = nameOf(file);
  const headings = await findHeadings(path, await openSheets(file, options), declaration, options);
  const { sheet, columns, question } = headings;
  if (question && (options.wantsToChoose || columns.length === 0)) throw question;
  const usual: CellRules = {
    order: 'mdy',
    decimal: options.decimal,
    today: options.today,
    epoch: sheet.dateEpoch,
  };
  const rules = new Map<FoundColumn, CellRules>();
  const faults = new Faults(path);
  const einColumn = columns.find(({ kind }) => kind === 'ein');
  const employers = einColumn && new Employers(einColumn, options.ein);
  const watches = watchesFor(declaration, headings, options.ownHeadings);

  const valuesReader = (sink = faults): ((row: SheetRow) => Record<string, string>) => {
    const readers = columns.map((column) => ({
      ...column,
      read: cellReader(column, rules.get(column) ?? usual),
    }));
    const ends = columns.filter(({ endOf }) => endOf !== undefined);
    const blank = Object.fromEntries(columns.map(({ field }) => [field, '']));
    return ({ number, cells }) => {
      const values = { ...blank };
      for (const { field, index, label, read } of readers) {
        const reading = read(cells[index] ?? '');
        if (typeof reading === 'string') values[field] = reading;
        else sink.add(number, reading.fault, label);
      }
      for (const { field, index, endOf = '' } of ends) {
        const end = values[field];
        if (end && isPlaceholderEnd(cells[index] ?? '', end, values[endOf] ?? ''))
          values[field] = '';
      }
      return values;
    };
  };

  async function* dataRows(): AsyncGenerator<SheetRow[]> {
    for await (const page of sheet.rows())
      yield page
        .filter((row) => row.number > headings.row.number && kindOfRow(row, headings) === 'data')
        .filter((row) => !employers?.isAnothers(row));
  }

  const addFaultsOf = async (check: RowCheck<ValuesOf<D>>): Promise<void> => {
    const listedAlready = new Faults(path);
    const readValues = valuesReader(listedAlready);
    const hasRightShape = shapeChecker(headings, listedAlready);
    for await (const page of dataRows()) {
      for (const row of page.filter(hasRightShape)) {
        const fault = check({ number: row.number, values: readValues(row) as ValuesOf<D> });
        const column = columns.find(({ field }) => field === fault?.field);
        if (fault) faults.add(row.number, fault.message, column?.label);
      }
    }
  };

  const found = await survey(path, headings, {
    faults,
    employers,
    watches,
    readValues: valuesReader(),
    onProgress: (done, total) => options.onProgress?.('Checking', done, total),
  }).catch((error: unknown) => {
    // Without all of its columns, the file may only seem to be cut off or too large.
    throw error instanceof Problem ? (question ?? error) : error;
  });
  if (question)
    throw new ColumnQuestion(question.message, question.next ?? '', question, faults.lines);
  if (faults.any && ownCheck) await addFaultsOf(ownCheck(found.size));
  if (declaration.isStrict) refuseUnused(headings, found.skipped, faults);
  faults.throwIfAny();
  for (const [{ label }, seen] of found.masks) seen.throwIfMasked(path, label);
  const alerts = [
    ...(found.alert ? [found.alert] : []),
    ...(employers?.alerts(path) ?? []),
    ...watches.flatMap((watch) => watch.alerts()),
    ...currencyAlerts(headings),
  ];
  if (found.size === 0 && !declaration.mayBeEmpty)
    throw new Problem(`${path} has headings but no ${declaration.holds}.`, {
      next: 'Export it again.',
    });

  const notes: Wording[] = [
    readingNote(headings, found.size),
    ...choiceNote(headings.choice),
    ...headings.notes,
  ];
  for (const [column, seen] of found.dates) {
    const { order, note } = seen.decide(column.label, options.dateOrder);
    rules.set(column, { ...usual, order });
    if (note) notes.push(note);
  }
  for (const column of columns.filter(isNumeric)) {
    const decimal = found.decimals.decide(column, sheet, options.decimal);
    const isInPercent = found.percents.get(column)?.isInPercent;
    rules.set(column, { ...usual, decimal, isInPercent });
    if (isInPercent) notes.push(`Numbers in ${column.label} were read as percentages.`);
    if (decimal === 'comma')
      notes.push(`Numbers in ${column.label} were read with a decimal comma.`);
  }
  notes.push(...unusedNotes(declaration, headings, found.skipped));
  const { openCell } = found;
  if (openCell)
    notes.push(
      `The file stops without a line end. That is common, but if it was cut off, row ${openCell.row} has lost the end of ${openCell.label}.`,
    );

  const byField = <T>(entries: [string, T][]): Partial<Record<FieldOf<D>, T>> =>
    Object.fromEntries(entries) as Partial<Record<FieldOf<D>, T>>;
  return {
    path,
    size: found.size,
    columns: byField(columns.map(({ field, label }) => [field, label])),
    mapped: headings.mapped,
    choice: headings.choice,
    notes,
    alerts,
    openCell,
    zeroLedIds: byField([...found.zeroLedIds].map(([{ field }, ids]) => [field, ids])),
    async *rows() {
      const readValues = valuesReader();
      for await (const page of dataRows()) {
        const read = page.map((row) => ({
          number: row.number,
          values: readValues(row) as ValuesOf<D>,
        }));
        faults.throwIfAny();
        yield read;
      }
    },
  };
}

function refuseUnused(headings: Headings, skipped: readonly number[], faults: Faults): void {
  for (const label of unusedColumns(headings))
    faults.add(headings.row.number, 'is no column of this kind of file; remove it', label);
  for (const row of skipped)
    faults.add(row, 'looks like a note or a total; complete it or remove it');
}
