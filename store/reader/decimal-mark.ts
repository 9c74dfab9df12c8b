import { markShownBy, type DecimalMark } from '../../domain/numbers.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { mention, say } from '../../domain/wording.ts';
import type { FoundColumn } from './headings.ts';
import type { Sheet } from './sheet.ts';

const { decimal } = READING_INPUTS;

/** Decides from whole columns whether 27,125 is a salary or an hourly rate. */
export class DecimalEvidence {
  readonly #firstRows = new Map<FoundColumn, Partial<Record<DecimalMark | 'either', number>>>();

  see(column: FoundColumn, text: string, row: number): void {
    const mark = markShownBy(text);
    const rows = this.#firstRows.get(column);
    if (mark && !rows?.[mark]) this.#firstRows.set(column, { ...rows, [mark]: row });
  }

  decide(column: FoundColumn, { delimiter }: Sheet, asked: DecimalMark | undefined): DecimalMark {
    if (asked) return asked;
    const { point, comma, either } = this.#firstRows.get(column) ?? {};
    if (point && comma)
      throw new Problem(
        `Column ${column.label} mixes two ways of writing numbers: a decimal point in row ${point}, and a decimal comma in row ${comma}. Nothing was changed.`,
        { next: 'Correct the file, and try again.' },
      );
    if (point || comma || !either) return comma ? 'comma' : 'point';

    const [shown, other] = (['point', 'comma'] as const).filter((mark) =>
      [...this.#firstRows.values()].some((rows) => rows[mark]),
    );
    if (shown && !other) return shown;
    // A program that writes decimal commas does not also separate its columns with commas.
    if (!shown && (delimiter === ',' || delimiter === undefined)) return 'point';
    throw new Problem(
      `In column ${column.label}, the mark in row ${either} may stand for thousands or for decimals, and no row shows which. Nothing was changed.`,
      {
        next: say`Look at the file, and settle it with ${mention(decimal, 'point')} or ${mention(decimal, 'comma')}.`,
      },
    );
  }
}
