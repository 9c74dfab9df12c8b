// We embed our own fonts, because PDF's built-in fonts garble most accented names.
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inertLines } from '../../domain/words.ts';

const fontFile = (name: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

export const REGULAR = fontFile('DejaVuSansCondensed');

export const BOLD = fontFile('DejaVuSansCondensed-Bold');

export const MARGIN = 72;

export function textWidthOn(pdf: Pdf): number {
  return pdf.page.width - 2 * MARGIN;
}

export const TEXT_SIZE = 9.8;

export type Pdf = PDFKit.PDFDocument;

export const MUTED = '#505a68';

export function printable(text: string): string {
  return inertLines(text).normalize('NFC');
}

export function rule(pdf: Pdf, from: number, to: number, y: number): void {
  pdf.lineWidth(0.5).strokeColor(MUTED).moveTo(from, y).lineTo(to, y).stroke();
}

export function needRoom(pdf: Pdf, height: number): void {
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
}

/**
 * Yields the bytes drawn so far, so that memory does not grow over thousands of pages. It also lets
 * the event loop run, so that a worker can send its heartbeats.
 */
export async function* drawnSoFar(pdf: Pdf): AsyncGenerator<Uint8Array> {
  const bytes = pdf.read() as Buffer | null;
  if (bytes) yield bytes;
  await nextTurn();
}
