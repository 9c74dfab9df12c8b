import { dayIn, daysSince, longDate } from '../../domain/calendar.ts';
import { isCalendarDate } from '../../domain/dates.ts';
import { marked } from '../../domain/caveat.ts';
import { CAUSES, type CaseCause } from '../../domain/verification/case-causes.ts';
import {
  needsLetterAgain,
  needsStaff,
  stageOfCase,
  STAGES,
  type Case,
  type CaseAction,
  type CaseEvent,
  type CaseHistory,
  type Comparison,
} from '../../domain/verification/cases.ts';
import { NO_GROUND_FOR_ACTION, OUTCOMES } from '../../domain/verification/results/outcomes.ts';
import { onTerminal, type Wording } from '../../domain/wording.ts';
import { plural } from '../../domain/words.ts';
import {
  alert,
  facts,
  heading,
  paragraph,
  small,
  steps,
  table,
  timeCell,
  when,
  type Block,
} from '../blocks.ts';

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

export const TRANSLATION_WARNING = alert(
  "The Spanish text is a language model's translation. Have someone who reads Spanish check it before you hand it out.",
);

export function stageLabel(each: Case): string {
  if (needsLetterAgain(each))
    return marked(each.letterAt ? 'Needs a new letter' : 'Needs a letter', each.stageCaveat);
  const label = each.isDocumented === false ? 'Closed, no attempt' : STAGES[stageOfCase(each)];
  return marked(label, each.stageCaveat);
}

export function deadlineOf({ letterDeadline }: Case): string | undefined {
  if (!letterDeadline) return undefined;
  return `${longDate(letterDeadline.day)}${letterDeadline.isOverdue ? ' (overdue)' : ''}`;
}

export function lastActionOf(each: Case, now: Date): string {
  const { lastAction, lastActionAt, lastActionCaveat, hasFailedAgain } = each;
  const days = daysSince(lastActionAt, now);
  const age = days === 0 ? 'today' : `${plural(days, 'day')} ago`;
  const action = hasFailedAgain && lastAction === 'result' ? 'Failed again' : ACTIONS[lastAction];
  return marked(`${action}, ${age}`, lastActionCaveat);
}

export function failedAgainAlert(each: Case): readonly Block[] {
  const letter = each.letterAt ? 'a new letter' : 'a letter';
  return when(
    needsLetterAgain(each),
    alert(`They were sent again, and SSA still did not verify them. They need ${letter}.`),
  );
}

export function comparisonBlocks({ sent, stored }: Comparison): Block[] {
  const sides = [
    ...(sent ? [{ title: 'Sent to SSA', ...sent }] : []),
    ...(typeof stored === 'string' ? [] : [{ title: 'In payroll now', ...stored }]),
  ];
  const rows = sides.map(({ title, name, birthDate }) => [
    title,
    name,
    birthDate && isCalendarDate(birthDate) ? longDate(birthDate) : (birthDate ?? 'None'),
  ]);
  return [
    ...when(rows.length, table(['Record', 'Name', 'Birth date'], rows)),
    ...when(stored === 'not-found', paragraph('Payroll has no single record with this ID now.')),
    ...when(
      stored === 'not-readable',
      paragraph('Payroll could not be read from here, so its record is not shown.'),
    ),
  ];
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
  { lead, comparison }: { lead?: string; comparison?: Comparison } = {},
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
    ...failedAgainAlert(latest),
    facts([
      ['Employee', `${latest.employeeId}  ${latest.name}`],
      ['Department', latest.department || null],
      ['Stage', stageLabel(latest)],
      ['First letter due', deadlineOf(latest) ?? null],
      ['Opened', longDate(dayIn(latest.openedAt, timeZone))],
      ['Closed', latest.closedAt && longDate(dayIn(latest.closedAt, timeZone))],
      ['Cause', `${label}. ${meaning}`],
    ]),
    ...(comparison ? comparisonBlocks(comparison) : []),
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
      timeCell(each.at, timeZone),
      marked(each.actor, each.caveat),
      ACTIONS[each.event],
      inWords(each),
    ]),
  );
}
