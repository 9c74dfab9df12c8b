import { fromSerial } from '../../domain/dates.ts';
import type { Attributes } from './workbook-xml.ts';

/** How a number is shown: as a date, or padded with zeros to so many digits. */
export type NumberStyle = 'date' | number;

export interface CellContext {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly epoch: 1900 | 1904;
}

export interface RawCell {
  readonly attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
}

const UNCALCULATED = '#NO-VALUE!';
const LAST_SERIAL = 2_958_465;

export function numberStyle(formatId: number, code: string | undefined): NumberStyle {
  if (code === undefined) return (formatId >= 14 && formatId <= 17) || formatId === 22 ? 'date' : 0;
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
  if (/[dy]/i.test(bare)) return 'date';
  return /^[0 -]+$/.test(bare) ? bare.replace(/[ -]/g, '').length : 0;
}

/** A cell as text, with the leading zeros that its format shows and a date as YYYY-MM-DD. */
export function cellText(
  { attributes, value = '', hasFormula }: RawCell,
  { strings, styles, epoch }: CellContext,
): string {
  const type = attributes.t ?? 'n';
  if (value === '') return hasFormula && type !== 'str' ? UNCALCULATED : '';
  if (type === 's') return strings[Number(value)] ?? UNCALCULATED;
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n') return value;

  const number = Number(value);
  const style = styles[Number(attributes.s ?? 0)] ?? 0;
  if (style === 'date' && number !== 0 && Math.abs(number) <= LAST_SERIAL)
    return fromSerial(number, epoch);
  // A spreadsheet keeps 15 digits, so a longer number has lost some, as its notation then shows.
  if (Math.abs(number) >= 1e15) return number.toExponential();
  return String(number).padStart(style === 'date' ? 0 : style, '0');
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
