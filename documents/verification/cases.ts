import { dayIn, daysSince, longDate, wallClock } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import {
  CAUSES,
  needsStaff,
  stageOfCase,
  STAGES,
  type Case,
  type CaseAction,
  type CaseCause,
  type CaseEvent,
  type CaseFilter,
  type CaseHistory,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION, OUTCOMES } from '../../domain/verification/results/outcomes.ts';
import { onTerminal, terminalText, type Wording } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { facts, heading, paragraph, small, steps, table, type Block } from '../blocks.ts';
import type { Report } from '../report.ts';

export const ACTIONS: Readonly<Record<CaseAction, string>> = {
  result: "SSA's answer",
  held: 'Held',
  corrected: 'Corrected',
  note: 'Note',
  letter: 'Letter',
  recheck: 'Re-check',
  closed: 'Closed',
  reopened: 'Reopened',
};

export function caseJson(each: Case): object {
  const { employeeId, name, outcome, run, openedAt, closedAt, lastAction, lastActionAt } = each;
  const { meaning } = CAUSES[outcome];
  const state = closedAt ? 'closed' : 'open';
  return {
    employeeId,
    name,
    outcome,
    meaning,
    run,
    state,
    stage: stageOfCase(each),
    openedAt,
    closedAt,
    documented: each.isDocumented,
    lastAction,
    lastActionAt,
    stageCaveat: each.stageCaveat,
    lastActionCaveat: each.lastActionCaveat,
  };
}

export function caseHistoryJson({ latest, events }: CaseHistory): object {
  return {
    ...caseJson(latest),
    nextSteps: nextStepsOf(latest).map(terminalText),
    events,
    notice: NO_GROUND_FOR_ACTION,
  };
}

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
        ],
        ...rows,
        ...(rows.length > 0
          ? [['Notice', NO_GROUND_FOR_ACTION, ...Array<string>(7).fill('')]]
          : []),
      ],
    ],
  };
}

export function casesTable(cases: readonly Case[], now: Date): Block {
  return table(
    ['Employee', 'Name', 'Cause', 'Stage', 'Last action', 'Days open'],
    cases.map((each) => [
      each.employeeId,
      each.name,
      CAUSES[each.outcome].label,
      stageLabel(each),
      lastActionOf(each, now),
      ageOf(each, now),
    ]),
  );
}

export function stageLabel(each: Case): string {
  const label = each.isDocumented === false ? 'Closed, no attempt' : STAGES[stageOfCase(each)];
  return marked(label, each.stageCaveat);
}

export function lastActionOf(
  { lastAction, lastActionAt, lastActionCaveat }: Case,
  now: Date,
): string {
  const days = daysSince(lastActionAt, now);
  const age = days === 0 ? 'today' : `${plural(days, 'day')} ago`;
  return marked(`${ACTIONS[lastAction]}, ${age}`, lastActionCaveat);
}

export function ageOf({ openedAt, closedAt }: Case, now: Date): number {
  return daysSince(openedAt, closedAt ?? now);
}

export function countByStage(cases: readonly Case[]): string {
  const counts = Object.entries(STAGES).flatMap(([stage, label]) => {
    const { length } = cases.filter((each) => stageOfCase(each) === stage);
    return length > 0 ? `${formatCount(length)} ${label.toLowerCase()}` : [];
  });
  return `${plural(cases.length, 'case')}: ${counts.join(', ')}.`;
}

export function hasNoAttempt({ lastAction, letterAt }: Case): boolean {
  return !letterAt && (lastAction === 'result' || lastAction === 'held');
}

export function nextStepsOf(each: Case): readonly Wording[] {
  const stage = stageOfCase(each);
  if (each.isDocumented === false)
    return [
      [
        'If the employee was asked, add a note of when and how',
        onTerminal(' (`ssnv cases note`)'),
        '. The case then counts as documented.',
      ],
      ['Otherwise reopen the case', onTerminal(' (`ssnv cases reopen`)'), ', and ask them.'],
    ];
  if (stage === 'closed') return [];
  if (stage === 'awaiting-results')
    return [
      "They have been sent again. Import SSA's results; if it verifies them, the case closes.",
    ];
  return needsStaff(each)
    ? CAUSES[each.outcome].steps
    : ['Nothing for now: the next run sends them again.'];
}

export function caseBlocks(
  { latest, events }: CaseHistory,
  timeZone: string,
  lead?: string,
): Block[] {
  const { label, meaning } = CAUSES[latest.outcome];
  const writeItDown = [
    'Write down each attempt',
    onTerminal(' with `ssnv cases note`'),
    ". That record is the employer's defense against IRS penalties.",
  ];
  const toDo = lead ? [] : [...nextStepsOf(latest), ...(needsStaff(latest) ? [writeItDown] : [])];
  return [
    ...(lead ? [paragraph(lead)] : []),
    facts([
      ['Employee', `${latest.employeeId}  ${latest.name}`],
      ['Stage', stageLabel(latest)],
      ['Opened', longDate(dayIn(latest.openedAt, timeZone))],
      ['Closed', latest.closedAt && longDate(dayIn(latest.closedAt, timeZone))],
      ['Cause', `${label}. ${meaning}`],
    ]),
    ...(toDo.length > 0 ? [heading('What to do, in this order'), steps(toDo)] : []),
    heading('Record'),
    caseEventsTable(events, timeZone),
    small(NO_GROUND_FOR_ACTION),
  ];
}

export function caseEventsTable(events: readonly CaseEvent[], timeZone: string): Block {
  const inWords = ({ event, detail }: CaseEvent): string =>
    event === 'result' || event === 'held'
      ? detail.replace(
          /^[a-z-]+/,
          (code) => ({ ...CAUSES, ...OUTCOMES })[code as CaseCause]?.label ?? code,
        )
      : detail;
  return table(
    ['When', 'Who', 'What', 'Detail'],
    events.map((each) => [
      wallClock(each.at, timeZone),
      marked(each.actor, each.caveat),
      ACTIONS[each.event],
      inWords(each),
    ]),
  );
}
