import { dayIn, daysSince, longDate } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { CAUSES } from '../../domain/verification/case-causes.ts';
import {
  stageOfCase,
  STAGES,
  type Case,
  type CaseFilter,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { paragraph, small, table, type Block } from '../blocks.ts';
import type { Report } from '../report.ts';
import { ACTIONS, deadlineOf, lastActionOf, stageLabel } from './cases.ts';

export function worklist(
  cases: readonly Case[],
  { timeZone, employer }: Settings,
  now: Date,
  filter: CaseFilter = {},
  closedToo = false,
): Report {
  const day = (instant: Date | null): string => (instant ? dayIn(instant, timeZone) : '');
  const rows = cases.map((each) => [
    each.employeeId,
    each.name,
    CAUSES[each.outcome].label,
    stageLabel(each),
    marked(ACTIONS[each.lastAction], each.lastActionCaveat),
    day(each.lastActionAt),
    day(each.openedAt),
    ageOf(each, now),
    day(each.closedAt),
    each.department,
    each.letterDeadline?.day ?? '',
  ]);
  const isFiltered = Object.values(filter).some((value) => value !== undefined);
  const unfiltered = closedToo ? 'There are no cases, open or closed.' : 'There are no open cases.';
  return {
    title: `Cases on ${longDate(day(now))}`,
    sender: employer.name,
    blocks: () =>
      cases.length === 0
        ? [paragraph(isFiltered ? 'There are no such cases.' : unfiltered)]
        : [casesTable(cases, now), paragraph(countByStage(cases)), small(NO_GROUND_FOR_ACTION)],
    rows: () => [
      [
        [
          'Employee ID',
          'Name',
          'Cause',
          'Stage',
          'Last action',
          'Last action on',
          'Opened',
          'Days open',
          'Closed',
          'Department',
          'First letter due',
        ],
        ...rows,
        ...(rows.length > 0
          ? [['Notice', NO_GROUND_FOR_ACTION, ...Array<string>(9).fill('')]]
          : []),
      ],
    ],
  };
}

export function casesTable(cases: readonly Case[], now: Date): Block {
  const columns = caseColumns(cases, now);
  return table(
    columns.map(([title]) => title),
    cases.map((each) => columns.map(([, cellOf]) => cellOf(each))),
  );
}

type CaseColumn = readonly [title: string, cellOf: (each: Case) => string | number];

/** The columns of a list of cases. One that would be empty for all of them is left out. */
export function caseColumns(cases: readonly Case[], now: Date): CaseColumn[] {
  const columns: CaseColumn[] = [
    ['Employee', ({ employeeId }) => employeeId],
    ['Name', ({ name }) => name],
    ['Department', ({ department }) => department],
    ['Cause', ({ outcome }) => CAUSES[outcome].label],
    ['Stage', stageLabel],
    ['Letter due', (each) => deadlineOf(each) ?? ''],
    ['Last action', (each) => lastActionOf(each, now)],
    ['Days open', (each) => ageOf(each, now)],
  ];
  return columns.filter(
    ([title, cellOf]) => title === 'Name' || cases.some((each) => cellOf(each) !== ''),
  );
}

function ageOf({ openedAt, closedAt }: Case, now: Date): number {
  return daysSince(openedAt, closedAt ?? now);
}

export function countByStage(cases: readonly Case[]): string {
  const counts = Object.entries(STAGES).flatMap(([stage, label]) => {
    const { length } = cases.filter((each) => stageOfCase(each) === stage);
    return length > 0 ? `${formatCount(length)} ${label.toLowerCase()}` : [];
  });
  return `${plural(cases.length, 'case')}: ${counts.join(', ')}.`;
}
