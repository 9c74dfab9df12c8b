import { bareCell } from './cells.ts';
import type { Faults } from './faults.ts';
import type { FoundColumn, Headings } from './headings.ts';
import type { SheetRow } from './sheet.ts';

const TOTAL =
  /^(?:(?:grand|sub|report|overall)[ -]?)?(?:totals?|count|sum)\b|^end of\b|^\(?\d[\d,]* (?:rows?|records?|employees?)\b/i;

export type RowKind = 'data' | 'blank' | 'other';

/** Tells data from the blank lines, totals, repeated headings and footers around them. */
export function kindOfRow({ cells }: SheetRow, { written, columns }: Headings): RowKind {
  if (beginsWithId(cells, written, columns)) return 'data';
  const filled = cells.map(bareCell).filter((cell) => cell !== '' && cell !== '\x1a');
  const [first] = filled;
  if (first === undefined) return 'blank';
  const saysNothing = ({ index }: FoundColumn): boolean => !/[\p{L}\d]/u.test(cells[index] ?? '');
  if (filled.every((cell) => /^(?:[-=_+ ]+|```\w*)$/.test(cell)) || columns.every(saysNothing))
    return 'other';
  const repeats = (headings: SheetRow): boolean =>
    columns.every(
      ({ index }) => (cells[index] ?? '').trim() === (headings.cells[index] ?? '').trim(),
    );
  if (written.some(repeats)) return 'other';

  // A name may be Total, Count or Sum. Such a row is data if it has a second name too.
  const isOtherName = ({ kind, index }: FoundColumn): boolean =>
    kind === 'name' &&
    bareCell(cells[index] ?? '') !== first &&
    /\p{L}/u.test(bareCell(cells[index] ?? ''));
  if (
    TOTAL.test(first) &&
    !columns.some(isOtherName) &&
    !filled.some((cell) => /^\d{3}-\d{2}-\d{4}$/.test(cell))
  )
    return 'other';
  // A row with only a sentence is a footer. If it has a long number, it may be data that uses
  // another delimiter.
  return filled.length === 1 &&
    /\p{L}.* \S/u.test(first) &&
    !/\d{3}-?\d{2}-?\d{4}|\d{7}/.test(first)
    ? 'other'
    : 'data';
}

/**
 * A shortcut for most rows: one that begins with an ID cannot be a total, a heading or a footer.
 */
function beginsWithId(
  [first = '']: SheetRow['cells'],
  written: Headings['written'],
  columns: Headings['columns'],
): boolean {
  return (
    /^[A-Za-z]{0,2}\d+$/.test(first) &&
    columns.some(({ index }) => index === 0) &&
    written.every(({ cells }) => cells[0]?.trim() !== first)
  );
}

/**
 * Returns a check of each row's cells. In a text file, a stray delimiter or quotation mark shifts
 * values into the wrong columns.
 */
export function shapeChecker(
  { sheet, row: headings, sample, columns }: Headings,
  faults: Faults,
): (row: SheetRow) => boolean {
  const { delimiter } = sheet;
  if (delimiter === undefined) return () => true;
  const width = headings.cells.length;
  const body = sample.filter((row) => row.number > headings.number && row.cells.length > 1);
  const endsInDelimiter = body.filter(({ cells }) => cells.length > width).length > body.length / 2;
  const writesEmptyEnds = body.some(({ cells }) => cells.length >= width && cells.at(-1) === '');
  const needed = columns.filter(({ required }) => writesEmptyEnds || required);
  const leastWidth = Math.max(...needed.map(({ index }) => index + 1));

  return ({ number, cells }) => {
    const hasExtra =
      cells.length > width &&
      (!endsInDelimiter || cells.slice(width).some((cell) => cell.trim() !== ''));
    const swallowedRows = cells.some(
      (cell) =>
        cell.length >= width && /[\r\n]/.test(cell) && cell.split(delimiter).length >= width,
    );
    if (swallowedRows) faults.add(number, 'opens a quotation mark that takes in the rows after it');
    else if (hasExtra)
      faults.add(
        number,
        `has ${cells.length} cells under ${width} headings; a value that holds the separator needs quotation marks`,
      );
    else if (cells.length < leastWidth)
      faults.add(number, `has only ${cells.length} of the ${width} cells; the file may be cut off`);
    else return true;
    return false;
  };
}
