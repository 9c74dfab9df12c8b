import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { mention, onTerminal, say } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { Problem } from '../../domain/problem.ts';
import { maskOf, readSsn } from '../../domain/employees/ssn.ts';

// People also type XXX-XX-XXXX for someone who has no number yet, so a few do not mean a masked
// export.
const PLAUSIBLE_PLACEHOLDERS = 2;

/**
 * Tells an export that masks its SSNs, which is refused, from one with a few bad SSNs, whose rows
 * are merely held.
 */
export class MaskEvidence {
  readonly #counts = { usable: 0, part: 0, whole: 0 };
  #firstRow: number | undefined;

  see(ssn: string, row: number): void {
    const kind = readSsn(ssn).usable ? 'usable' : maskOf(ssn);
    if (kind) this.#counts[kind]++;
    if (kind && kind !== 'usable') this.#firstRow ??= row;
  }

  throwIfMasked(path: string, column: string): void {
    const { usable, part, whole } = this.#counts;
    if (part + whole <= usable || (part === 0 && whole <= PLAUSIBLE_PLACEHOLDERS)) return;
    throw new Problem(
      `The SSNs in ${path} are masked: column ${column} hides some or all of the digits in ${formatCount(part + whole)} of its rows, starting with row ${this.#firstRow}. Nothing was changed.`,
      {
        next: [
          'Export it again with full SSNs; your payroll system may need a permission for that.',
          onTerminal(
            say` If another column has them, name it with ${mention(READING_INPUTS.map)}.`,
          ),
        ],
      },
    );
  }
}
