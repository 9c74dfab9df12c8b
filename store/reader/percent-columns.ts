import type { FoundColumn } from './headings.ts';

const SAYS_PERCENT = /%|per ?cent|pct/i;
// Someone may work a little more than full time, but not twice that.
const LARGEST_FRACTION = 2;

/** Under "FTE %", one export writes half time as 50 and another as 0.5. The whole column shows which. */
export class PercentEvidence {
  #isInPercent = false;

  static isNeededFor({ kind, label }: FoundColumn): boolean {
    return kind === 'fraction' && SAYS_PERCENT.test(label);
  }

  get isInPercent(): boolean {
    return this.#isInPercent;
  }

  see(text: string): void {
    if (!text.includes('%') && Number.parseFloat(text) > LARGEST_FRACTION) this.#isInPercent = true;
  }
}
