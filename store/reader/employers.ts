// An export may hold the rows of several employers. An EIN is a taxpayer number, so messages point
// to an employer by its rows and never quote it.
import { Problem } from '../../domain/problem.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { cellReader } from './cells.ts';
import type { FoundColumn } from './headings.ts';
import type { SheetRow } from './sheet.ts';

const LISTED = 5;

/**
 * Tells which employer each row belongs to, by comparing the EIN column with the office's own EIN.
 */
export class Employers {
  readonly #column: FoundColumn;
  readonly #ownEin: string | undefined;
  readonly #read: ReturnType<typeof cellReader>;
  /** By EIN, which is empty for rows that give none. */
  readonly #rows = new Map<string, { count: number; readonly first: number }>();

  constructor(column: FoundColumn, ownEin: string | undefined) {
    this.#column = column;
    this.#ownEin = ownEin;
    this.#read = cellReader(column, { order: 'mdy', today: '' });
  }

  isAnothers(row: SheetRow): boolean {
    return this.#isAnother(this.#einOf(row));
  }

  see(row: SheetRow): void {
    const ein = this.#einOf(row);
    const seen = this.#rows.get(ein);
    if (seen) seen.count++;
    else this.#rows.set(ein, { count: 1, first: row.number });
  }

  /** Throws if the file names employers, and the office is none of them. */
  alerts(path: string): string[] {
    const { label } = this.#column;
    const named = [...this.#rows].filter(([ein]) => ein !== '');
    if (this.#ownEin === undefined) {
      if (named.length < 2) return [];
      const each = named
        .slice(0, LISTED)
        .map(([, { count, first }]) => `${plural(count, 'row')} starting with row ${first}`);
      return [
        `The file holds ${formatCount(named.length)} employers, by the EINs in column ${label}: ${each.join('; ')}${named.length > LISTED ? '; and others' : ''}. All were taken together, though each employer verifies and reports under its own EIN. Export one employer at a time, or have ops set employer.ein, so that only yours is taken.`,
      ];
    }

    const others = named.filter(([ein]) => this.#isAnother(ein));
    if (others.length === 0) return [];
    if (!this.#rows.has(this.#ownEin))
      throw new Problem(
        `No row of ${path} has this office's EIN in column ${label}, so nothing was changed.`,
        { next: "Export this employer's rows, or have ops check the EIN in the settings." },
      );
    const leftOut = others.reduce((sum, [, { count }]) => sum + count, 0);
    const unnamed = this.#rows.get('');
    return [
      `Left out ${plural(leftOut, 'row')} of another employer, by the EINs in column ${label}, starting with row ${others[0]?.[1].first}.`,
      ...(unnamed
        ? [
            `Column ${label} is empty in ${plural(unnamed.count, 'row')}, starting with row ${unnamed.first}. Such rows were taken as this employer's.`,
          ]
        : []),
    ];
  }

  #isAnother(ein: string): boolean {
    return this.#ownEin !== undefined && ein !== '' && ein !== this.#ownEin;
  }

  /** An unreadable EIN counts as none here. It is reported when the row's values are read. */
  #einOf({ cells }: SheetRow): string {
    const reading = this.#read(cells[this.#column.index] ?? '');
    return typeof reading === 'string' ? reading : '';
  }
}
