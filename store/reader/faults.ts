import { formatCount } from '../../domain/words.ts';
import { Problem } from '../../domain/problem.ts';

const LISTED = 20;

/** Collects what is wrong with a file, by row and column. No cell's content is ever quoted. */
export class Faults {
  readonly #path: string;
  readonly #alerts: readonly string[];
  readonly #listed: { row: number; line: string }[] = [];
  #count = 0;

  /** The alerts are listed after the faults, because they may explain them. */
  constructor(path: string, alerts: readonly string[] = []) {
    this.#path = path;
    this.#alerts = alerts;
  }

  get any(): boolean {
    return this.#count > 0;
  }

  add(row: number, message: string, column?: string): void {
    if (++this.#count <= LISTED)
      this.#listed.push({
        row,
        line: `  Row ${row}${column ? `, column ${column}` : ''}: ${message}.`,
      });
  }

  /** The first few in the order of their rows, and how many more there are. */
  get lines(): string[] {
    const more =
      this.#count > LISTED ? [`  ... and ${formatCount(this.#count - LISTED)} more.`] : [];
    return [...this.#listed.toSorted((a, b) => a.row - b.row).map(({ line }) => line), ...more];
  }

  throwIfAny(): void {
    if (!this.any) return;
    throw new Problem(
      [
        `${this.#path} cannot be used, so nothing was changed:`,
        ...this.lines,
        ...this.#alerts,
      ].join('\n'),
      {
        next: 'Correct the file, and try again.',
      },
    );
  }
}
