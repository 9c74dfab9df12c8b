// Detects a file that a broken transfer cut off in the middle of a row. Many complete files also
// lack a last line end, and some omit trailing empty cells, so the last row is compared with the
// others.
import { isDate, isNumeric } from '../../domain/file-declaration.ts';
import { Problem } from '../../domain/problem.ts';
import { bareCell } from './cells.ts';
import type { FoundColumn, Headings } from './headings.ts';
import type { SheetRow } from './sheet.ts';

/** With this many rows alike, one that differs is no coincidence. */
const MANY_ROWS = 20;

/** The cell in which a file stops without a line end. Nothing in the file shows whether it is whole. */
export interface OpenCell {
  readonly row: number;
  readonly field: string;
  readonly label: string;
}

export interface Ending {
  readonly alert?: string;
  readonly openCell?: OpenCell;
}

export function cutOff(path: string, row: number, sign: string): Problem {
  return new Problem(
    `${path} seems to be cut off, so nothing was changed: it stops in row ${row} without a line end, and ${sign}.`,
    {
      next: 'Export or copy it again. If that row is whole after all, add a line end after it.',
    },
  );
}

/** The smallest and the largest of some measure of the rows. */
class Range {
  count = 0;
  least = Infinity;
  most = 0;

  add(size: number): void {
    this.count++;
    this.least = Math.min(this.least, size);
    this.most = Math.max(this.most, size);
  }
}

export class LastRowEvidence {
  readonly #headings: Headings;
  /** The numbers of cells in the rows. Like `#sizes`, it covers every row except the last. */
  readonly #widths = new Range();
  readonly #sizes = new Map<FoundColumn, Range>();
  readonly #mostDollarDigits = new Map<FoundColumn, number>();
  #last: SheetRow | undefined;

  constructor(headings: Headings) {
    this.#headings = headings;
  }

  /** Call it for each row of data. */
  see(row: SheetRow): void {
    const earlier = this.#last;
    this.#last = row;
    if (!earlier) return;
    this.#widths.add(earlier.cells.length);
    if (!this.#headings.sheet.lacksLastLineEnd) return;
    const column = this.#lastColumnOf(earlier);
    const text = bareCell(earlier.cells.at(-1) ?? '');
    if (!column || !/\d/.test(text)) return;
    const sizes = this.#sizes.get(column) ?? new Range();
    this.#sizes.set(column, sizes);
    sizes.add(sizeOf(text, column));
    const most = Math.max(dollarDigits(text), this.#mostDollarDigits.get(column) ?? 0);
    this.#mostDollarDigits.set(column, most);
  }

  /** Throws if the file was cut off. `rowCount` includes any totals and footers after the data. */
  judge(path: string, rowCount: number): Ending {
    const { sheet, row: headings } = this.#headings;
    const last = this.#last;
    if (sheet.delimiter === undefined || last?.number !== rowCount) return {};

    const { count, least, most } = this.#widths;
    const isShortest = last.cells.length < Math.min(least, headings.cells.length);
    const shortness = `has only ${last.cells.length} of the ${headings.cells.length} cells`;
    const doubt = `The last row, row ${last.number}, ${shortness}, which is fewer than any other. Check that the file is not cut off.`;
    if (!sheet.lacksLastLineEnd) return isShortest && count >= MANY_ROWS ? { alert: doubt } : {};
    const fewRowsOfManyWidths = count < MANY_ROWS && least < most;
    if (isShortest && !fewRowsOfManyWidths)
      throw cutOff(path, last.number, `that row ${shortness}`);

    const column = this.#lastColumnOf(last);
    const value = bareCell(last.cells.at(-1) ?? '');
    if (column && this.#isCut(value, column))
      throw cutOff(path, last.number, `its value in column ${column.label} is too short`);
    const valueDoubt =
      column && this.#mayBeCut(value, column)
        ? `The file stops in row ${last.number} without a line end, and its value in column ${column.label} is short. Check that the file is not cut off.`
        : undefined;
    return {
      alert: isShortest ? doubt : valueDoubt,
      openCell: column && { row: last.number, field: column.field, label: column.label },
    };
  }

  #lastColumnOf({ cells }: SheetRow): FoundColumn | undefined {
    return this.#headings.columns.find(({ index }) => index === cells.length - 1);
  }

  /**
   * Whether the file's last value is shorter than the others in its column. Names and other text
   * have no usual length, so only numbers and dates are judged.
   */
  #isCut(text: string, column: FoundColumn): boolean {
    const { count, least, most } = this.#sizes.get(column) ?? new Range();
    if (!/\d/.test(text) || count === 0 || sizeOf(text, column) >= least) return false;
    if (column.kind === 'id') return least === most && count >= MANY_ROWS;
    // If every other amount has cents, one without them was cut off, perhaps with more digits.
    if (isNumeric(column)) return least === most && least >= 2 && count >= 2;
    // A dropped leading zero does not explain a short value, since other rows would have lost
    // theirs too.
    return isDate(column) || ['ssn', 'ein', 'zip'].includes(column.kind);
  }

  /** Whether the file's last value is short in a way that a whole value can be too. */
  #mayBeCut(text: string, column: FoundColumn): boolean {
    if (column.kind === 'money')
      return (
        /^\D*[\d,]+$/.test(text) && dollarDigits(text) < (this.#mostDollarDigits.get(column) ?? 0)
      );
    // With no other date to compare with: a one-digit day after the year, or a two-digit year.
    return (
      isDate(column) &&
      !this.#sizes.has(column) &&
      /^\d{4}\D\d+\D\d$|^\d\d?\D\w+\D(?:19|20)$/.test(text)
    );
  }
}

function dollarDigits(amount: string): number {
  return amount.replace(/\..*|\D/g, '').length;
}

/** The part of a value that a cut shortens: a date's last number, an amount's decimals, or its digits. */
function sizeOf(text: string, column: FoundColumn): number {
  if (isDate(column)) return /\d*$/.exec(text)?.[0].length ?? 0;
  if (isNumeric(column)) return /[.,](\d*)\D*$/.exec(text)?.[1]?.length ?? 0;
  if (column.kind === 'id') return text.length;
  const digits = text.replace(/\D/g, '').length;
  // A ZIP code is whole without its last four, and a foreign one may have few digits.
  return column.kind === 'zip' ? (/\p{L}/u.test(text) ? 5 : Math.min(digits, 5)) : digits;
}
