import Big from 'big.js';
import { longDate } from '../../domain/calendar.ts';
import type { RaiseFigures } from '../../domain/raise/job.ts';
import { ANY_SCHEDULE } from '../../domain/raise/terms.ts';
import { LARGE_PERCENT, ODD_RATE, TINY_FTE_PERCENT } from '../../domain/raise/totals.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { doubtAlert } from './selection.ts';

const PLAUSIBLE_PERCENT = { least: '0.1', most: LARGE_PERCENT };

/** The caller must pass all of the schedules, not only the first few that a summary keeps. */
export function raiseAlerts(
  { terms: { percent, effective }, totals, selection, schedules }: RaiseFigures,
  today: string,
): string[] {
  const passed = [...new Set(Object.values(effective))].filter((date) => date < today);
  const large = totals.increases.find(([about]) => about === null)?.[1];
  const isHigh = percent !== null && new Big(percent).gt(PLAUSIBLE_PERCENT.most);
  const unused = Object.keys(effective).filter(
    (schedule) => schedule !== ANY_SCHEDULE && !schedules.some(({ name }) => name === schedule),
  );
  return [
    ...(selection?.doubts.map(doubtAlert) ?? []),
    isHigh &&
      `The raise is ${percent}%, which is above ${PLAUSIBLE_PERCENT.most}%. Check the percentage.`,
    percent !== null &&
      new Big(percent).lt(PLAUSIBLE_PERCENT.least) &&
      `The raise is only ${percent}%. Check the percentage: 3% is given as 3, and not as 0.03.`,
    large &&
      !isHigh &&
      `${plural(large, 'line rises', 'lines rise')} by more than ${LARGE_PERCENT}%. Check the scale and the rounding.`,
    totals.oddBasis &&
      `${plural(totals.oddBasis.lines, 'line pays', 'lines pay')} over $${formatCount(ODD_RATE)} an hour, under that a year, or an amount as unlikely for its basis. Check the basis, first for employee ${totals.oddBasis.firstEmployeeId}.`,
    totals.tinyFte &&
      `${plural(totals.tinyFte, 'changed line has', 'changed lines have')} an FTE of ${TINY_FTE_PERCENT}% or less, so the cost may be too low. Check the export's FTE column.`,
    unused.length > 0 &&
      `A date was given for the schedule ${unused.join(' and ')}, which no selected line has. Check the spelling.`,
    passed.length > 0 &&
      `The effective date has passed (${passed.map((date) => longDate(date)).join('; ')}). Back pay is not worked out.`,
  ].filter((text) => typeof text === 'string');
}
