// Which lines a raise covers, which it does not, and what was in doubt about that.
import { RAISE_INPUTS } from '../../domain/raise/inputs.ts';
import type { DoubtfulLines, Reason, Selection } from '../../domain/raise/selection.ts';
import type { Covered } from '../../domain/raise/totals.ts';
import { mention, onTerminal } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { type Block, paragraph, when } from '../blocks.ts';

/** Each text follows a count of lines, as in "3 lines of another unit". */
const REASON_TEXTS: Readonly<Record<Reason, string>> = {
  'other-unit': 'of another unit',
  'other-title': 'with another title',
  ended: 'that ended before the effective date',
  left: 'whose employee left before the effective date',
  'left-by-status': 'whose status says that the employee has left',
};

export function notSelectedCount({ notSelected }: Selection): number {
  return notSelected.reduce((sum, { lines }) => sum + lines, 0);
}

export function notSelectedInWords({ notSelected }: Selection): string {
  return notSelected
    .map(({ reason, lines }) => `${plural(lines, 'line')} ${REASON_TEXTS[reason]}`)
    .join('; ');
}

/** Null if the export names none. */
export function coveredInWords({ names, count }: Covered): string | null {
  if (names.every((name) => name === '')) return null;
  const more = count > names.length ? `; and ${formatCount(count - names.length)} more` : '';
  return names.map((name) => name || '(none)').join('; ') + more;
}

/**
 * Names the options that settle the doubts. The alerts cannot do that, because they are stored as
 * plain text that both the command and the desk show.
 */
export function doubtOptions(doubts: readonly DoubtfulLines[]): readonly Block[] {
  const { basis, status } = RAISE_INPUTS;
  const options = doubts.flatMap(({ doubt, words }) => {
    if (doubt === 'active-but-left') return [];
    if (doubt === 'code-b') return [mention(basis, 'B=biweekly')];
    return [mention(status, `"${words[0]}=${doubt === 'probably-left' ? 'employed' : 'left'}"`)];
  });
  const list = options.map(({ option }) => option).join(', ');
  return when(options.length, paragraph(onTerminal(`To say what a word means, use ${list}.`)));
}

export function doubtAlert({ doubt, lines, firstEmployeeId, words }: DoubtfulLines): string {
  const have = plural(lines, 'line has', 'lines have');
  const quoted = words.map((word) => `"${word.slice(0, 40)}"`).join(' or ');
  const first = `first for employee ${firstEmployeeId}`;
  switch (doubt) {
    case 'code-b':
      return `${have} the basis B, which was read as "by agreement" and gets no raise. In some payroll systems B means biweekly. If it does in yours, start the raise again and say what B means.`;
    case 'probably-left':
      return `${have} the status ${quoted}, which was read as having left and gets no raise. Check this, ${first}. If it is wrong, start the raise again and say what the status means.`;
    case 'unknown-status':
      return `${have} the status ${quoted}, which is not known and was read as still employed. Check this, ${first}. If it is wrong, start the raise again and say what the status means.`;
    case 'active-but-left':
      return `${have} a leaving date in the past, but a status that says employed. The date was followed, so there is no raise. Check this, ${first}. For someone who came back, the export needs a rehire date or no leaving date.`;
  }
}
