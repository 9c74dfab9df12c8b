import { longDate } from '../../domain/calendar.ts';
import type { Entry, ReviewedTransaction } from '../../domain/tables/entry.ts';
import { FIGURES_INPUTS, firstDayOf } from '../../domain/tables/figures.ts';
import { isParameterName, type ParameterName, PARAMETERS } from '../../domain/tables/parameters.ts';
import { alert, type Block, facts, table } from '../blocks.ts';
import { shownValue } from './changes.ts';

/** What a figure is for the year, and for how long a new one would hold. */
export function figureHint(
  { name, latest, isInForce }: { name: ParameterName; latest?: Entry; isInForce: boolean },
  year: string,
): string {
  if (!latest) return `None yet for ${year}.`;
  const value = shownValue(latest, latest.value);
  if (!isInForce)
    return `None yet for ${year}. For ${latest.effective?.slice(0, 4)}, it is ${value}.`;
  return PARAMETERS[name].isYearly
    ? `Now ${value}.`
    : `Now ${value}. A new one also holds in later years, until the next change.`;
}

/** Old beside new, for the person who is about to propose the figures. */
export function figuresPreview(reviewed: readonly ReviewedTransaction[], year: string): Block[] {
  const alerts = reviewed
    .filter(({ isLarge }) => isLarge)
    .map((change) => alert(`${labelOf(change)} moves by more than a fifth. Check it for a typo.`));
  const rows = reviewed.map((change) => [
    labelOf(change),
    oldValue(change, year),
    change.isChange ? shownValue(change, change.new) : 'No change',
  ]);
  return [
    ...alerts,
    table(['Figure', 'Old', 'New'], rows),
    facts([
      ['Takes effect', longDate(firstDayOf(year))],
      ['Source', reviewed[0]?.reference],
    ]),
  ];
}

function labelOf({ key }: ReviewedTransaction): string {
  return isParameterName(key) ? FIGURES_INPUTS[key].label : key;
}

function oldValue(change: ReviewedTransaction, year: string): string {
  const oldYear = change.oldEffective?.slice(0, 4) ?? year;
  const isYearly = isParameterName(change.key) && PARAMETERS[change.key].isYearly;
  return shownValue(change, change.old) + (isYearly && oldYear !== year ? ` for ${oldYear}` : '');
}
