import { pipeline, Readable } from 'node:stream';
import { CsvError, parse, type Options } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { Problem } from '../../domain/problem.ts';
import { decodedText, examineText, type TextForm } from './encoding.ts';
import type { FileSource } from './file-source.ts';
import { LIMITS } from './limits.ts';
import { ROWS_PER_PAGE, type Sheet, type SheetRow } from './sheet.ts';
import { withoutStrayQuotes } from './stray-quotes.ts';
import { lineSplitter } from './tidy-lines.ts';

const DELIMITERS: Readonly<Record<string, string>> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'pipes',
};

// A CR at the very end of a piece may be half of a CRLF.
const LINE_END = /\r\n|\n|\r(?!$)/g;

interface TextFile extends FileSource, TextForm {
  /** Enough of the text to find the headings in. */
  readonly start: string;
}

/**
 * One sheet for each delimiter that the file may use. The caller picks the one whose headings match
 * best.
 */
export async function textSheets(
  source: FileSource,
  head: Buffer,
  askedEncoding?: string,
): Promise<Sheet[]> {
  const form = await examineText(source, head, askedEncoding);
  let start = '';
  for await (const text of decodedText(source, form.encoding)) {
    if ((start += text).length > 2 * LIMITS.rowCharacters) break;
  }
  const declared = /^"?sep=(.)"?[,;\t ]*[\r\n]/i.exec(start)?.[1];
  return (declared ? [declared] : Object.keys(DELIMITERS)).map((delimiter) =>
    textSheet({ ...source, ...form, start }, delimiter),
  );
}

function textSheet(file: TextFile, delimiter: string): Sheet {
  const usesSingleQuotes = file.start.startsWith("'") && file.start.includes(`'${delimiter}'`);
  const quote = usesSingleQuotes ? "'" : '"';
  const options: Options = {
    delimiter,
    quote,
    escape: quote,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    // For ="012345678" and Robert "Bob".
    relax_quotes: true,
    // So that a quote after a blank still opens a cell.
    ltrim: delimiter !== '\t',
    max_record_size: LIMITS.rowCharacters * 4,
  };
  const tidy = (cells: string[]): string[] => cells.map((cell) => withoutStrayQuotes(cell, quote));
  return {
    description: `${file.encoding}, separated by ${DELIMITERS[delimiter] ?? `"${delimiter}"`}`,
    delimiter,
    lacksLastLineEnd: file.lacksLastLineEnd,
    async *rows(onProgress) {
      const text = decodedText(file, file.encoding, (bytes) => onProgress?.(bytes, file.size));
      try {
        yield* rowsIn(text, file.path, { ...options, delimiter, quote }, tidy);
      } finally {
        await text.return(undefined);
      }
    },
    async sample() {
      const rows: SheetRow[] = [];
      try {
        parseWhole(file.start, {
          ...options,
          to: LIMITS.titleRows * 4,
          on_record: (cells) => void rows.push({ number: rows.length + 1, cells: tidy(cells) }),
        });
      } catch {
        // A wrong delimiter can unbalance the quotes. A real fault is reported by `rows`.
      }
      return rows;
    },
  };
}

async function* rowsIn(
  text: AsyncGenerator<string>,
  path: string,
  options: Options & { readonly delimiter: string; readonly quote: string },
  tidy: (cells: string[]) => string[],
): AsyncGenerator<SheetRow[]> {
  let page: SheetRow[] = [];
  let number = 0;
  let rest = '';

  const split = lineSplitter(options.delimiter, options.quote);
  let isTidy = true;
  while (isTidy && rest.length < LIMITS.rowCharacters) {
    const piece = await text.next();
    if (piece.done) break;
    rest += piece.value;
    let at = 0;
    for (const { 0: end, index } of rest.matchAll(LINE_END)) {
      const cells = split(rest.slice(at, index));
      isTidy = cells !== undefined;
      if (!cells) break;
      at = index + end.length;
      if (page.push({ number: ++number, cells }) < ROWS_PER_PAGE) continue;
      yield page;
      page = [];
    }
    rest = rest.slice(at);
  }

  async function* remainder(): AsyncGenerator<string> {
    yield rest;
    yield* text;
  }
  const parser = pipeline(Readable.from(remainder()), parse(options), () => undefined);
  const before = number;
  try {
    for await (const cells of parser) {
      if (page.push({ number: ++number, cells: tidy(cells as string[]) }) < ROWS_PER_PAGE) continue;
      yield page;
      page = [];
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // Do not pass on the parser's message: it quotes the cell, which may hold an SSN.
    throw new Problem(
      `Row ${before + parser.info.records + 1} of ${path} opens a quotation mark that is never closed, so nothing was changed.`,
      { next: 'Close or remove that mark, or export the file again: it may be cut off.' },
    );
  }
  yield page;
}
