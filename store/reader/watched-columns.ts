import type { FileDeclaration, WatchedColumn } from '../../domain/file-declaration.ts';
import { headingKey, IGNORE, type OwnHeadings } from '../../domain/headings.ts';
import { namesOtherCurrency } from '../../domain/shared-columns.ts';
import { plural } from '../../domain/words.ts';
import { bareCell } from './cells.ts';
import { fits } from './heading-names.ts';
import type { Headings } from './headings.ts';
import type { SheetRow } from './sheet.ts';

/** Counts the unusual values in a column that the job does not use. */
export class ColumnWatch {
  readonly #watched: WatchedColumn;
  readonly #index: number;
  readonly #label: string;
  #firstValue: string | undefined;
  #firstUnusualRow: number | undefined;
  #unusual = 0;

  constructor(watched: WatchedColumn, index: number, label: string) {
    this.#watched = watched;
    this.#index = index;
    this.#label = label;
  }

  see({ number, cells }: SheetRow): void {
    const text = bareCell(cells[this.#index] ?? '');
    if (text === '' || text === 'NULL') return;
    this.#firstValue ??= text;
    if (!this.#watched.isUnusual(text, this.#firstValue)) return;
    this.#firstUnusualRow ??= number;
    this.#unusual++;
  }

  alerts(): string[] {
    if (this.#unusual === 0) return [];
    const { shows, consequence } = this.#watched;
    return [
      `Column ${this.#label} shows ${shows} in ${plural(this.#unusual, 'row')}, starting with row ${this.#firstUnusualRow}. ${consequence}`,
    ];
  }
}

/** A heading that the office has marked `ignore` in its control tables is not watched. */
export function watchesFor(
  { watched = [] }: FileDeclaration,
  { row, labels, columns }: Headings,
  own: OwnHeadings | undefined,
): ColumnWatch[] {
  const active = watched.filter(({ unless }) => !columns.some(({ field }) => field === unless));
  return row.cells.flatMap((heading, index) => {
    const isUsed = columns.some((column) => column.index === index);
    if (isUsed || own?.get(headingKey(heading)) === IGNORE) return [];
    return active
      .filter((each) => fits(heading, each))
      .map((each) => new ColumnWatch(each, index, labels[index] ?? ''));
  });
}

export function currencyAlerts({ row, columns }: Headings): string[] {
  return columns
    .filter(({ kind, index }) => kind === 'money' && namesOtherCurrency(row.cells[index] ?? ''))
    .map(
      ({ label }) =>
        `The heading of column ${label} names another currency. Its amounts were taken as US dollars, and not converted.`,
    );
}
