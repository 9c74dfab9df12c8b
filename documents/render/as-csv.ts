import { stringify } from 'csv-stringify/sync';
import { BYTE_ORDER_MARK, spreadsheetText } from '../../domain/spreadsheet-text.ts';
import type { Cell, Rows } from '../blocks.ts';

export function asCsv(rows: readonly (readonly Cell[])[], delimiter = ','): string {
  // Some spreadsheets split columns at semicolons. There, an unquoted semicolon would start a new
  // cell, which could hold a formula.
  const options = { delimiter, record_delimiter: 'windows', quoted_match: /;/ } as const;
  const needsQuotes = new RegExp(`[";${delimiter}]`);
  const lines = rows.map((row) => {
    const cells = row.map((cell) =>
      typeof cell === 'number' ? String(cell) : spreadsheetText(cell),
    );
    // The CSV library is ten times slower than a join, so only rows that need quotes go through it.
    return cells.some((cell) => needsQuotes.test(cell))
      ? stringify([cells], options)
      : `${cells.join(delimiter)}\r\n`;
  });
  return lines.join('');
}

/** A whole file, as a spreadsheet opens it. */
export async function* csvFile(
  pages: AsyncIterable<Rows> | Iterable<Rows>,
): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK;
  for await (const page of pages) yield asCsv(page);
}
