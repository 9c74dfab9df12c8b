import Big from 'big.js';
import { longDate } from '../../domain/calendar.ts';
import { formatDecimal, formatDollars } from '../../domain/numbers.ts';
import type { RaiseFigures } from '../../domain/raise/job.ts';
import { percentage } from '../../domain/raise/new-rate.ts';
import { ANY_SCHEDULE } from '../../domain/raise/terms.ts';
import {
  increaseOf,
  LARGE_PERCENT,
  type Covered,
  type GroupTotal,
  type RaiseTotals,
} from '../../domain/raise/totals.ts';
import { FEWEST_IN_A_TOTAL } from '../../domain/secrecy.ts';
import { capitalized, formatCount, plural } from '../../domain/words.ts';
import { type Block, type Cell, facts, heading, small, table, when } from '../blocks.ts';
import { coveredInWords, notSelectedCount, notSelectedInWords } from './selection.ts';

/** The raise's main figures, which are safe to put in an email. */
export function raiseFacts({ terms, totals, selection, covers }: RaiseFigures): Block {
  const { percent, flat, hasScale, units, titles, effective, onTopOf } = terms;
  const parts = [
    hasScale && 'the new scale',
    percent !== null && `${percent}%`,
    flat !== null && `${formatDollars(flat)} a year`,
  ];
  const dates = Object.entries(effective).map(
    ([schedule, date]) => `${longDate(date)}${schedule === ANY_SCHEDULE ? '' : ` (${schedule})`}`,
  );
  const meanings = [
    ...Object.entries(terms.bases ?? {}),
    ...Object.entries(terms.statuses ?? {}),
  ].map(([word, meaning]) => `${word} means ${meaning}`);
  const cost = (text: string): string | null =>
    totals.employeesChanged >= FEWEST_IN_A_TOTAL ? text : null;
  return facts([
    ['Raise', capitalized(parts.filter(Boolean).join(' and '))],
    ['Units', units.join('; ') || everyOne('unit', covers?.units)],
    ['Titles', titles.join('; ') || everyOne('title', covers?.titles)],
    ['From', dates.join('; ')],
    ['On top of', onTopOf.join(', ') || null],
    ['In the export', meanings.join('; ') || null],
    [
      'Changed',
      `${plural(totals.changed, 'line')} of ${plural(totals.employeesChanged, 'employee')}`,
    ],
    ['Left as they are', plural(totals.lines - totals.changed, 'line')],
    ['Not selected', selection && (notSelectedInWords(selection) || '0 lines')],
    ['Annual cost before', cost(formatDollars(totals.costBefore))],
    ['Annual cost after', cost(formatDollars(totals.costAfter))],
    ['Increase', cost(increaseInWords(totals))],
  ]);
}

/** For a raise that is not limited by unit, or by title. */
function everyOne(kind: 'unit' | 'title', covered: Covered | undefined): string {
  const names = covered && coveredInWords(covered);
  return names ? `Any ${kind}: ${names}` : `Any ${kind}`;
}

export function raiseVerdict({ totals, selection }: RaiseFigures): string {
  const others = selection ? notSelectedCount(selection) : 0;
  const rest =
    others > 0
      ? ` ${plural(others, 'other line of the export was', 'other lines of the export were')} not selected.`
      : '';
  const stay = totals.lines - totals.changed;
  if (totals.changed === 0)
    return `This raise changes no line, so there is nothing to approve.${rest}`;
  return `This raise costs ${increaseInWords(totals)} more a year. It changes ${stay + others === 0 && totals.changed > 1 ? 'all ' : ''}${plural(totals.changed, 'line')}${stay > 0 ? `, and leaves out ${formatCount(stay)}` : ''}.${rest}`;
}

export function raiseOverview(
  figures: RaiseFigures,
  groups: Pick<RaiseFigures, 'schedules' | 'accounts'> = figures,
): Block[] {
  const { totals, texts, terms, hoursPerYear, groupCounts } = figures;
  const bars = totals.increases.map(
    ([about, lines]) =>
      [
        about === null ? `Over ${LARGE_PERCENT}%` : about === 0 ? 'Under 0.25%' : `About ${about}%`,
        lines,
      ] as const,
  );
  const rounded = `${terms.rounding.replace('-', ' ')}, to ${terms.roundTo ? formatDollars(terms.roundTo, 0) : 'the cent (annual rates to the dollar)'}`;
  return [
    ...when(
      totals.exceptions.length,
      heading('Left out, and other exceptions'),
      table(
        ['Why', 'Left out', 'Changed'],
        totals.exceptions.map(({ code, stayed, changed }) => [texts[code], stayed, changed]),
      ),
    ),
    ...when(bars.length, heading('Lines, by increase'), {
      type: 'bars',
      title: 'Lines, by increase',
      rows: bars,
    }),
    ...groupBlocks('Schedule', groups.schedules, groupCounts.schedules),
    ...groupBlocks('Account', groups.accounts, groupCounts.accounts),
    small(
      `Rates are rounded ${rounded}. A year has ${[...new Set(Object.values(hoursPerYear))].map((hours) => formatDecimal(hours)).join(' or ')} hours. Costs are pay only, without taxes or benefits.`,
    ),
  ];
}

export const GROUP_HEAD = ['Lines', 'Employees', 'Cost before', 'Cost after', 'Increase'];

export function groupRow(group: GroupTotal): Cell[] {
  const { name, lines, employees, costBefore, costAfter } = group;
  return [
    name || '(none)',
    lines,
    employees,
    ...[costBefore, costAfter, increaseOf(group)].map((amount) => formatDollars(amount)),
  ];
}

function groupBlocks(by: string, groups: readonly GroupTotal[], count: number): readonly Block[] {
  return when(
    groups.some(({ name }) => name !== ''),
    heading(
      `By ${by.toLowerCase()}${count > groups.length ? `: the ${groups.length} costliest of ${formatCount(count)}` : ''}`,
    ),
    table([by, ...GROUP_HEAD], groups.map(groupRow)),
  );
}

function increaseInWords(totals: RaiseTotals): string {
  const increase = increaseOf(totals);
  const before = new Big(totals.costBefore);
  return `${formatDollars(increase)}${before.gt(0) ? ` (${percentage(new Big(increase), before)}%)` : ''}`;
}
