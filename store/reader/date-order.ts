import { orderShownBy, type DateOrder } from '../../domain/dates.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { remembering } from '../../domain/remembering.ts';
import { mention, say, type Wording } from '../../domain/wording.ts';

const { dateOrder } = READING_INPUTS;

const NAMES = { mdy: 'month first (M/D/Y, US order)', dmy: 'day first (D/M/Y)' } as const;

/** Decides from a whole column whether 03/04/1970 is in March or April. */
export class DateOrderEvidence {
  readonly #firstRow: Partial<Record<DateOrder | 'either', number>> = {};
  readonly #orderShownBy = remembering((text) => orderShownBy(text) ?? '');

  see(text: string, row: number): void {
    const order = this.#orderShownBy(text);
    if (order) this.#firstRow[order] ??= row;
  }

  /** The note is absent when no date in the column depends on the order. */
  decide(column: string, asked: DateOrder | undefined): { order: DateOrder; note?: Wording } {
    const { mdy, dmy, either } = this.#firstRow;
    if (mdy && dmy && !asked) {
      throw new Problem(
        `Column ${column} mixes two orders of date: the month is first in row ${mdy}, and the day in row ${dmy}. Nothing was changed.`,
        {
          next: say`Correct the file, or settle it with ${mention(dateOrder, 'mdy')} or ${mention(dateOrder, 'dmy')}.`,
        },
      );
    }
    const order = asked ?? (dmy ? 'dmy' : 'mdy');
    if (!mdy && !dmy && !either) return { order };
    const shownIn = this.#firstRow[order];
    const why = asked
      ? say`as ${mention(dateOrder)} says`
      : shownIn
        ? `as row ${shownIn} shows`
        : say`since no row shows otherwise; ${mention(dateOrder, 'dmy')} changes that`;
    return { order, note: [`Dates in ${column} were read ${NAMES[order]}, `, why, '.'] };
  }
}
