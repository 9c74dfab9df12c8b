import { fromSerial } from '../../domain/dates.ts';
import { NO_FORMAT, shownNumber, shownText, type NumberFormat } from './number-format.ts';
import type { Attributes } from './workbook-xml.ts';

export interface CellContext {
  readonly strings: readonly string[];
  readonly styles: readonly NumberFormat[];
  readonly epoch: 1900 | 1904;
}

export interface RawCell {
  readonly attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
}

const UNCALCULATED = '#NO-VALUE!';
const LAST_SERIAL = 2_958_465;

/** A cell as text, with the zeros and letters that its format shows and a date as YYYY-MM-DD. */
export function textOfCell(
  { attributes, value = '', hasFormula }: RawCell,
  { strings, styles, epoch }: CellContext,
): string {
  const type = attributes.t ?? 'n';
  if (value === '') return hasFormula && type !== 'str' ? UNCALCULATED : '';
  const format = styles[Number(attributes.s ?? 0)] ?? NO_FORMAT;
  if (type === 's') {
    const text = strings[Number(value)];
    return text === undefined ? UNCALCULATED : shownText(text, format);
  }
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n') return type === 'e' ? value : shownText(value, format);

  const number = Number(value);
  if (format.isDate && number !== 0 && Math.abs(number) <= LAST_SERIAL)
    return fromSerial(number, epoch);
  // A spreadsheet keeps only 15 digits. Scientific notation lets the cell's reader see that some
  // are lost.
  if (Math.abs(number) >= 1e15) return number.toExponential();
  // Round to 15 digits to remove floating-point noise, as in 27.125000000000004.
  const meant = (exact: number): number => Number(exact.toPrecision(15));
  return format.isPercent ? `${meant(number * 100)}%` : shownNumber(meant(number), format);
}

/** `C7` is column 2, counting from 0. */
export function columnIndex(reference: string): number {
  return (
    [...reference.replace(/\d+$/, '')].reduce(
      (index, letter) => index * 26 + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}
