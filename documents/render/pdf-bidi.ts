import PdfDocument from 'pdfkit';
import { hasRightToLeft, lineOrderer } from './visual-order.ts';

type Options = PDFKit.Mixins.TextOptions;

/** The method with which PDFKit draws one line, after wrapping. It is not in PDFKit's types. */
const drawLine = Reflect.get(PdfDocument.prototype, '_fragment') as (
  this: PDFKit.PDFDocument,
  line: string,
  x: number,
  y: number,
  options: Options,
) => void;

/**
 * A PDF that draws Hebrew and Arabic in the right order. PDFKit still measures and wraps the text
 * in reading order, and only the drawing of each line changes. Other text is left to PDFKit.
 */
export class BidiPdf extends PdfDocument {
  /** Set while a text with right-to-left characters is being drawn. */
  private piecesOf: ((line: string) => string[]) | undefined;

  override text(text: string, x?: number | Options, y?: number, options?: Options): this {
    this.piecesOf = hasRightToLeft(text) ? lineOrderer(text) : undefined;
    // PDFKit also takes the options in the place of x.
    return super.text(text, x as number | undefined, y, options);
  }

  protected _fragment(line: string, x: number, y: number, options: Options): void {
    if (!this.piecesOf) return drawLine.call(this, line, x, y, options);
    const pieces = this.piecesOf(line.trimEnd());
    const width = pieces.reduce((sum, piece) => sum + this.widthOfString(piece), 0);
    const spare = (options.width ?? width) - width;
    let left = x;
    if (options.align === 'right') left += spare;
    if (options.align === 'center') left += spare / 2;
    for (const piece of pieces) {
      drawLine.call(this, piece, left, y, { ...options, align: 'left' });
      left += this.widthOfString(piece);
    }
  }
}
