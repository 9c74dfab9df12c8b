import { inert } from '../../domain/words.ts';
import { cellText, type Block } from '../blocks.ts';
import type { FormBlock } from '../employees/employee-document.ts';
import {
  BOLD,
  MARGIN,
  MUTED,
  needRoom,
  printable,
  REGULAR,
  rule,
  TEXT_SIZE,
  textWidthOn,
  type Pdf,
} from './pdf-page.ts';
import { drawTable } from './pdf-table.ts';

const VALUE_AT = MARGIN + 128;
const CORRECTION_AT = MARGIN + 290;

// Keeps web addresses and phone numbers whole. PDFKit's types do not know this value yet.
const AT_SPACES = { lineBreak: 'whitespace' as unknown as boolean };

export function fontOf({ type }: Block | FormBlock): string {
  return type === 'heading' || type === 'lead' ? BOLD : REGULAR;
}

export function drawBlock(pdf: Pdf, block: Block | FormBlock): void {
  pdf.font(fontOf(block)).fontSize(TEXT_SIZE).fillColor('#000');
  switch (block.type) {
    case 'steps':
      return drawPairs(
        pdf,
        block.items.map((item, index) => [`${index + 1}.`, inert(item)]),
        20,
      );
    case 'table':
      if (block.head) return drawTable(pdf, block.head, block.rows);
      return drawPairs(
        pdf,
        block.rows.map((row) => row.map(cellText)),
        150,
      );
    case 'corrections':
      return drawCorrections(pdf, block);
    case 'choices':
      return drawPairs(
        pdf,
        block.items.map((item) => ['☐', item]),
        18,
      );
    case 'signature':
      return drawSignature(pdf, block.labels);
    case 'bars':
    case 'chart':
      return;
    default:
      // A heading must not end a page.
      if (block.type === 'heading') needRoom(pdf, 4 * TEXT_SIZE + 20);
      if (block.type === 'small') pdf.fontSize(8).fillColor(MUTED);
      pdf
        .text(printable(block.text), MARGIN, pdf.y, { ...AT_SPACES, width: textWidthOn(pdf) })
        .moveDown(block.type === 'heading' ? 0.3 : 0.55);
  }
}

function drawPairs(pdf: Pdf, pairs: readonly (readonly string[])[], labelWidth: number): void {
  const options = { ...AT_SPACES, width: textWidthOn(pdf) - labelWidth };
  for (const [label = '', value = ''] of pairs) {
    needRoom(pdf, pdf.heightOfString(value, options));
    const top = pdf.y;
    pdf.text(label, MARGIN, top, { width: labelWidth });
    pdf.text(value.normalize('NFC') || ' ', MARGIN + labelWidth, top, options).moveDown(0.2);
  }
  pdf.moveDown(0.5);
}

function drawCorrections(
  pdf: Pdf,
  { head, rows }: Extract<FormBlock, { type: 'corrections' }>,
): void {
  needRoom(pdf, 30 + rows.length * 20);
  rule(pdf, MARGIN, MARGIN + textWidthOn(pdf), pdf.y);
  const top = pdf.y + 7;
  pdf.font(BOLD).text(head[0], VALUE_AT, top).text(head[1], CORRECTION_AT, top).font(REGULAR);
  for (const [label, value] of rows) {
    const y = pdf.y + 6;
    pdf.text(label, MARGIN, y, { width: VALUE_AT - MARGIN });
    pdf.text(printable(inert(value)), VALUE_AT, y, { width: CORRECTION_AT - VALUE_AT - 8 });
    rule(pdf, CORRECTION_AT, MARGIN + textWidthOn(pdf), pdf.y - 1);
  }
  pdf.moveDown(0.8);
}

function drawSignature(pdf: Pdf, [signature, date]: readonly [string, string]): void {
  needRoom(pdf, 32);
  const y = pdf.y + 17;
  rule(pdf, MARGIN, CORRECTION_AT - 20, y);
  rule(pdf, CORRECTION_AT, MARGIN + textWidthOn(pdf), y);
  pdf
    .fontSize(8)
    .fillColor(MUTED)
    .text(signature, MARGIN, y + 2)
    .text(date, CORRECTION_AT, y + 2);
}
