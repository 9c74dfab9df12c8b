import { cellText, type Rows } from '../blocks.ts';
import {
  BOLD,
  MARGIN,
  needRoom,
  type Pdf,
  printable,
  REGULAR,
  rule,
  textWidthOn,
} from './pdf-page.ts';

const GAP = 12;
const PADDING = 3;

/** PDFKit's own tables neither fit columns to their text nor repeat the headings on a new page. */
export function drawTable(pdf: Pdf, head: readonly string[], body: Rows): void {
  const rows = body.map((row) => row.map((cell) => printable(cellText(cell))));
  const widths = columnWidths(pdf, head, rows);
  const optionsAt = (column: number): { width: number } => ({ width: (widths[column] ?? 0) + 1 });
  const heightOf = (cells: readonly string[]): number =>
    Math.max(...cells.map((text, column) => pdf.heightOfString(text || ' ', optionsAt(column)))) +
    2 * PADDING;
  const drawRow = (cells: readonly string[], font: string): void => {
    const top = pdf.font(font).y;
    const height = heightOf(cells);
    let x = MARGIN;
    for (const [column, text] of cells.entries()) {
      pdf.text(text, x, top + PADDING, optionsAt(column));
      x += (widths[column] ?? 0) + GAP;
    }
    rule(pdf, MARGIN, MARGIN + textWidthOn(pdf), top + height - 1);
    pdf.y = top + height;
  };

  for (const [index, row] of rows.entries()) {
    const { page } = pdf;
    needRoom(pdf, heightOf(row) + (index === 0 ? heightOf(head) : 0));
    if (index === 0 || pdf.page !== page) drawRow(head, BOLD);
    drawRow(row, REGULAR);
  }
  pdf.moveDown(0.9);
}

/** Narrow columns get all that they need, and the wide ones share what is left. */
function columnWidths(
  pdf: Pdf,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): number[] {
  const wanted = head.map((text, column) => {
    const ofHead = pdf.font(BOLD).widthOfString(text);
    pdf.font(REGULAR);
    return rows.reduce((most, row) => Math.max(most, pdf.widthOfString(row[column] ?? '')), ofHead);
  });
  const widths = [...wanted];
  let room = textWidthOn(pdf) - GAP * (head.length - 1);
  for (const [done, [column, width]] of [...wanted.entries()]
    .toSorted(([, a], [, b]) => a - b)
    .entries())
    room -= widths[column] = Math.min(width, room / (head.length - done));
  return widths.map((width) => width + room / head.length);
}
