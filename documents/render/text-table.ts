import { inert } from '../../domain/words.ts';
import { cellText, numericColumns, type Block } from '../blocks.ts';
import { folded, linesOf, textWidth } from './folding.ts';

type Table = Extract<Block, { type: 'table' }>;

const GAP = '  ';
// One very long value must not push every other row's columns far to the right.
const WIDEST_PADDING = 66;
const LONG_WORD = 14;

/** Narrows the widest columns until the table fits, folding their cells between words. */
export function tableText({ head, rows }: Table, width: number): string {
  const numeric = numericColumns(rows);
  const lines = (head ? [head, ...rows] : rows).map((row) => row.map(cellText));
  const widest = (measure: (text: string) => number): number[] =>
    (lines[0] ?? []).map((_, column) =>
      lines.reduce((most, line) => Math.max(most, measure(line[column] ?? '')), 0),
    );

  const pad = (text: string, column: number, widths: readonly number[]): string => {
    const padding = ' '.repeat(Math.max(0, (widths[column] ?? 0) - textWidth(text)));
    return numeric[column] ? padding + text : text + padding;
  };
  if (width === Infinity) {
    const widths = widest((text) => Math.min(textWidth(text), WIDEST_PADDING));
    return lines
      .map((line) =>
        line
          .map((text, column) => GAP + pad(text, column, widths))
          .join('')
          .trimEnd(),
      )
      .join('\n');
  }

  const natural = widest(textWidth);
  const longest = widest(longestWord);
  const room = width - GAP.length * natural.length;
  const usual = natural.map((_, column) =>
    longestUsualWord(lines.map((line) => line[column] ?? '')),
  );
  const widths = [usual, longest]
    .map((least) => fitted(natural, least, room))
    .find((each) => each && longest.every((word, column) => startOf(column, each) + word <= width));
  if (!widths) return stacked(head, head ? lines.slice(1) : lines, width);
  return lines
    .flatMap((line) =>
      rowLines(
        line.map((text, column) =>
          linesOf(text, widths[column] ?? 0).map((piece) => pad(piece, column, widths)),
        ),
        widths,
      ),
    )
    .join('\n');
}

/**
 * Lays out one row. A word that is wider than its column overflows, and the cells that it would
 * cover move down a line.
 */
function rowLines(cells: readonly string[][], widths: readonly number[]): string[] {
  const left = cells.map((cell) => [...cell]);
  const lines: string[] = [];
  while (left.some((cell) => cell.length > 0)) {
    let line = '';
    for (const [column, cell] of left.entries()) {
      const gap = startOf(column, widths) - textWidth(line);
      if (gap < GAP.length) break;
      line += ' '.repeat(gap) + (cell.shift() ?? '');
    }
    lines.push(line.trimEnd());
  }
  return lines;
}

function startOf(column: number, widths: readonly number[]): number {
  return widths.slice(0, column).reduce((sum, each) => sum + each + GAP.length, GAP.length);
}

/** Leaves out a few very long words, so that they do not squeeze every other row. */
function longestUsualWord(texts: readonly string[]): number {
  const words = texts
    .filter(Boolean)
    .map(longestWord)
    .toSorted((a, b) => a - b);
  const median = words[Math.floor(words.length / 2)] ?? 0;
  return words.findLast((word) => word <= Math.max(LONG_WORD, median * 1.5)) ?? 0;
}

function longestWord(text: string): number {
  return Math.max(...text.split(' ').map(textWidth));
}

function fitted(
  natural: readonly number[],
  least: readonly number[],
  room: number,
): number[] | undefined {
  const widths = natural.map((each) => Math.min(each, Math.max(room, 0)));
  if (least.reduce((sum, each) => sum + each, 0) > room) return undefined;
  for (let excess = widths.reduce((sum, each) => sum + each, 0) - room; excess > 0; excess--) {
    const narrowable = widths.map((each, column) => (each > (least[column] ?? 0) ? each : 0));
    const column = narrowable.indexOf(Math.max(...narrowable));
    widths[column] = (widths[column] ?? 0) - 1;
  }
  return widths;
}

/**
 * Prints each cell on its own line. This is for a table that is too wide even after wrapping, such
 * as one with a long path.
 */
function stacked(head: Table['head'], rows: readonly string[][], width: number): string {
  const entry = (label: string, text: string): string =>
    folded(`${GAP}${label && `${label}: `}${text}`, width);
  if (!head)
    return rows
      .map(([label = '', ...values]) =>
        entry(
          values.length > 1 ? '' : label,
          (values.length > 1 ? [label, ...values] : values).join(' ').trim(),
        ),
      )
      .join('\n');
  return rows
    .map((row) =>
      row
        .flatMap((text, column) => (text ? entry(inert(head[column] ?? ''), text) : []))
        .join('\n'),
    )
    .join('\n\n');
}
