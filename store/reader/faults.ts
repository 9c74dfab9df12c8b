import { formatCount } from '../../domain/words.ts';
import { Problem } from '../../domain/problem.ts';

const LISTED = 20;

/** Collects what is wrong with a file, by row and column. No cell's content is ever quoted. */
export class Faults {
  readonly #path: string;
  readonly #alerts: readonly string[];
  readonly #listed: string[] = [];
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
      this.#listed.push(`  Row ${row}${column ? `, column ${column}` : ''}: ${message}.`);
  }

  throwIfAny(): void {
    if (!this.any) return;
    const more =
      this.#count > LISTED ? [`  ... and ${formatCount(this.#count - LISTED)} more.`] : [];
    throw new Problem(
      [
        `${this.#path} cannot be used, so nothing was changed:`,
        ...this.#listed,
        ...more,
        ...this.#alerts,
      ].join('\n'),
      {
        next: 'Correct the file, and try again.',
      },
    );
  }
}
