import { inert } from '../../domain/words.ts';
import { type Pdf, REGULAR } from '../render/pdf-page.ts';
import { FRAME, type PlacedBox } from './arrangement.ts';

export const PLAIN = 'Helvetica';
export const STRONG = 'Helvetica-Bold';

const LABEL_SIZE = 7;
const VALUE_SIZE = 9;
const SMALLEST_ON_ONE_LINE = 6.5;
const PAD = 3.5;
const IDENTIFIER = { x: 144, y: 60.5, cell: 10.8, height: 9.5, count: 10 };

interface Cells {
  readonly x: number;
  readonly y: number;
  readonly cell: number;
  readonly height: number;
  readonly count: number;
}

export interface Copy {
  readonly name: string;
  readonly reader: string;
  /** The tax return that this copy is attached to. Absent for a copy that is only kept. */
  readonly attach?: 'Federal' | 'state';
}

/** Draws the parts that are the same on every form of a run. */
export function drawBlank(pdf: Pdf, year: string, boxes: readonly PlacedBox[]): void {
  const { left, top, right, bottom } = FRAME;
  drawHeader(pdf, year);
  for (const box of boxes) {
    const { x, y, width, height, look, value } = box;
    pdf.lineWidth(0.5).rect(x, y, width, height);
    if (look === 'shaded') pdf.fillAndStroke('#bfbfbf', '#000').fillColor('#000');
    else pdf.stroke();
    drawLabel(pdf, box);
    if (look === 'tick') pdf.rect(x + width - 15, y + 7, 10, 10).stroke();
    if (look === 'digits') drawCells(pdf, dateCells(box));
    if (look === 'brackets')
      for (const [mark, at] of [
        ['(', x + 15],
        [')', x + width - 20],
      ] as const)
        line(pdf, mark, at, y + 13, PLAIN, 9);
    if (typeof value === 'string') drawValue(pdf, box, value);
  }
  pdf
    .lineWidth(1)
    .rect(left, top, right - left, bottom - top)
    .stroke();
  line(pdf, 'Form', right - 72, bottom + 5, PLAIN, 7);
  line(pdf, '1042-S', right - 54, bottom + 3, STRONG, 10);
  line(pdf, `(${year})`, right - 20, bottom + 5, PLAIN, 7);
}

export function drawCopy(pdf: Pdf, { name, reader, attach }: Copy): void {
  const middle = 522;
  centered(pdf, name, middle, attach ? 49.5 : 50.5, STRONG, attach ? 9 : 12);
  centered(pdf, reader, middle, attach ? 58 : 62.5, PLAIN, attach ? 7 : 8);
  if (attach)
    centered(pdf, `Attach to any ${attach} tax return you file`, middle, 65.5, PLAIN, 5.6);
  else line(pdf, '(keep for your records)', FRAME.left, FRAME.bottom + 4, PLAIN, 8);
}

export function drawIdentifier(pdf: Pdf, formId: string): void {
  fillCells(pdf, IDENTIFIER, formId);
}

export function drawValue(pdf: Pdf, box: PlacedBox, value: string): void {
  if (value === '') return;
  const { x, y, width, height, look } = box;
  if (look === 'digits') return fillCells(pdf, dateCells(box), value);
  const text = inert(value).normalize('NFC');
  // The built-in font is many times quicker, but garbles most accents.
  const font = /^[ -~]*$/.test(text) ? PLAIN : REGULAR;
  const natural = pdf.font(font).fontSize(VALUE_SIZE).widthOfString(text);
  if (height <= 12) return line(pdf, text, x + width - PAD - natural, y + 2.8, font, VALUE_SIZE);

  const indent = look === 'brackets' ? 22 : 2 * PAD;
  const room = width - indent - PAD;
  let size = Math.min(VALUE_SIZE, (VALUE_SIZE * room) / natural);
  if (size >= SMALLEST_ON_ONE_LINE) return line(pdf, text, x + indent, y + height - 11, font, size);
  const options = { width: room, lineGap: -0.5 };
  for (size = SMALLEST_ON_ONE_LINE; size > 3; size -= 0.25)
    if (pdf.fontSize(size).heightOfString(text, options) <= 14.5) break;
  pdf.text(text, x + indent, y + height - 14.5, options);
}

export function line(
  pdf: Pdf,
  text: string,
  x: number,
  y: number,
  font: string,
  size: number,
): void {
  pdf.font(font).fontSize(size).text(text, x, y, { lineBreak: false });
}

function centered(
  pdf: Pdf,
  text: string,
  middle: number,
  y: number,
  font: string,
  size: number,
): void {
  line(pdf, text, middle - pdf.font(font).fontSize(size).widthOfString(text) / 2, y, font, size);
}

function drawHeader(pdf: Pdf, year: string): void {
  line(pdf, 'Form', 54, 45, PLAIN, 6.5);
  line(pdf, '1042-S', 70.5, 37, STRONG, 18);
  line(pdf, 'Department of the Treasury', 54, 56.5, PLAIN, 6.6);
  line(pdf, 'Internal Revenue Service', 54, 63.5, PLAIN, 6.6);
  centered(pdf, 'Foreign Person’s U.S. Source Income Subject to Withholding', 271, 37, STRONG, 8.9);
  centered(
    pdf,
    'Go to www.irs.gov/Form1042S for instructions and the latest information.',
    271,
    50,
    STRONG,
    7,
  );
  line(pdf, year, 410, 36.5, STRONG, 22);
  drawCells(pdf, IDENTIFIER);
  line(pdf, 'UNIQUE FORM IDENTIFIER', 254, 64, STRONG, 5.8);
  line(pdf, 'AMENDED', 346, 64, STRONG, 6.4);
  line(pdf, 'AMENDMENT NO.', 400, 64, STRONG, 6.8);
  pdf
    .lineWidth(0.5)
    .rect(331.2, 60, 10.8, 10)
    .rect(381.6, 60, 14.4, 10)
    .moveTo(468, 48)
    .lineTo(FRAME.right, 48)
    .stroke();
  centered(pdf, 'OMB No. 1545-0096', 522, 38, PLAIN, 7);
  for (const x of [136.8, 468]) pdf.lineWidth(1.25).moveTo(x, 36).lineTo(x, FRAME.top).stroke();
}

function drawLabel(pdf: Pdf, { x, y, width, height, number, label, look, value }: PlacedBox): void {
  const isOneLine = height <= 12;
  const indent =
    PAD + pdf.font(STRONG).fontSize(LABEL_SIZE).widthOfString(number) + (width < 70 ? 2 : PAD);
  const room = width - indent - (look === 'tick' ? 18 : isOneLine && value ? 16 : 1.5);
  const natural = pdf.font(PLAIN).widthOfString(label);
  const wraps = natural > room * (look === 'tick' ? 1.05 : 1.48);
  const top = y + (isOneLine ? 3.5 : look === 'tick' ? (wraps ? 5 : 9.5) : 2);
  line(pdf, number, x + PAD, top, STRONG, LABEL_SIZE);
  if (wraps) return void pdf.font(PLAIN).text(label, x + indent, top, { width: room, lineGap: -1 });
  // A label that is too long is squeezed to fit, as on the IRS's own form.
  const squeeze = Math.min(1, room / natural);
  pdf.save().scale(squeeze, 1, { origin: [x + indent, top] });
  line(pdf, label, x + indent, top, PLAIN, LABEL_SIZE);
  pdf.restore();
}

function dateCells({ x, y }: PlacedBox): Cells {
  return { x: x + 14.4, y: y + 12.5, cell: 25.2, height: 19, count: 8 };
}

function drawCells(pdf: Pdf, { x, y, cell, height, count }: Cells): void {
  for (let at = 0; at < count; at++)
    pdf
      .lineWidth(0.5)
      .rect(x + at * cell, y, cell, height)
      .stroke();
  pdf
    .lineWidth(1)
    .rect(x, y, cell * count, height)
    .stroke();
}

function fillCells(pdf: Pdf, { x, y, cell, height }: Cells, digits: string): void {
  const digit = pdf.font(PLAIN).fontSize(VALUE_SIZE).widthOfString('0');
  pdf.text(digits, x + (cell - digit) / 2, y + height / 2 - 3.2, {
    lineBreak: false,
    characterSpacing: cell - digit,
  });
}
