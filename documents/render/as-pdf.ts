import { longDate } from '../../domain/calendar.ts';
import { inert } from '../../domain/words.ts';
import { LOCALES, type EmployeeDocument } from '../employees/employee-document.ts';
import { BidiPdf } from './pdf-bidi.ts';
import { drawBlock } from './pdf-blocks.ts';
import {
  BOLD,
  drawnSoFar,
  MARGIN,
  MUTED,
  printable,
  REGULAR,
  rule,
  TEXT_SIZE,
  textWidthOn,
  type Pdf,
} from './pdf-page.ts';

// What a #10 envelope's window shows of a sheet folded in three, in points from the top left. The
// window is 4.5 by 1.125 inches, 0.875 from the left and 0.5 from the bottom; the sheet can slide.
const WINDOW = { top: 166, height: 60, width: 270 };
const FIRST_FOLD = 264;

/** One PDF on US Letter paper, in which each document starts a new page. */
export async function* asPdf(documents: readonly EmployeeDocument[]): AsyncGenerator<Uint8Array> {
  const pdf = new BidiPdf({
    size: 'LETTER',
    layout: documents[0]?.isLandscape ? 'landscape' : 'portrait',
    bufferPages: true,
    margins: {
      top: 44,
      bottom: documents[0]?.footer === undefined ? 36 : 56,
      left: MARGIN,
      right: MARGIN,
    },
    autoFirstPage: false,
    lang: LOCALES[documents[0]?.language ?? 'en'],
    info: { Title: documents[0]?.title ?? '' },
  });
  for (const document of documents) {
    drawLetterhead(pdf.addPage().lineGap(1.5), document);
    if (document.addressee) drawAddressee(pdf, document.addressee);
    pdf
      .font(BOLD)
      .fontSize(13)
      .fillColor('#000')
      .text(document.title, MARGIN, pdf.y)
      .moveDown(0.45);
    for (const block of document.blocks) drawBlock(pdf, block);
    if (document.footer !== undefined) drawFooters(pdf, document);
    pdf.flushPages();
    yield* drawnSoFar(pdf);
  }
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}

function drawLetterhead(
  pdf: Pdf,
  { employer, date, language, employeeId }: EmployeeDocument,
): void {
  const top = pdf.y;
  const aside = `${longDate(date, LOCALES[language])}\nID ${printable(inert(employeeId))}`;
  pdf
    .font(REGULAR)
    .fontSize(TEXT_SIZE)
    .fillColor(MUTED)
    .text(aside, MARGIN, top + 3, { width: textWidthOn(pdf), align: 'right' });
  pdf
    .font(BOLD)
    .fontSize(14)
    .fillColor('#000')
    .text(printable(employer.name), MARGIN, top, { width: textWidthOn(pdf) - 140 });
  pdf
    .font(REGULAR)
    .fontSize(TEXT_SIZE)
    .fillColor(MUTED)
    .text(printable(employer.address.join('\n')) || ' ');
  rule(pdf, MARGIN, MARGIN + textWidthOn(pdf), pdf.y + 6);
  pdf.y += 24;
}

/** Draws the footer on each page of one document. Those are the pages that are still buffered. */
function drawFooters(pdf: Pdf, { employer, date, footer = '' }: EmployeeDocument): void {
  const { start, count } = pdf.bufferedPageRange();
  for (let number = 1; number <= count; number++) {
    pdf.switchToPage(start + number - 1);
    // Otherwise PDFKit would begin a new page for text that is below the margin.
    pdf.page.margins.bottom = 0;
    const y = pdf.page.height - 42;
    const width = textWidthOn(pdf);
    pdf.font(REGULAR).fontSize(8).fillColor(MUTED);
    pdf.text(printable(`${footer} · ${employer.name}`), MARGIN, y, {
      width: width - 160,
      height: 24,
      ellipsis: true,
    });
    pdf.text(`${longDate(date)} · page ${number} of ${count}`, MARGIN, y, {
      width,
      align: 'right',
    });
  }
}

/** Nothing else is above the fold, so that nothing else can show in the window. */
function drawAddressee(pdf: Pdf, lines: readonly string[]): void {
  const text = printable(lines.map(inert).join('\n'));
  const options = { width: WINDOW.width, lineGap: 0 };
  let size = 11;
  while (size > 6 && pdf.fontSize(size).heightOfString(text, options) > WINDOW.height) size -= 0.5;
  pdf.fillColor('#000').text(text, MARGIN, WINDOW.top, options);
  rule(pdf, 14, 28, FIRST_FOLD);
  pdf.y = FIRST_FOLD + 6;
}
