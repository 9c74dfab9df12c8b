import { isCalendarDate, isPlaceholderDate } from '../../domain/dates.ts';
import { longDate } from '../../domain/calendar.ts';
import type { Column } from '../../domain/employees/employee.ts';
import type { HistoryEntry, Personnel } from '../../domain/employees/personnel.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { NO_GROUND_FOR_ACTION, OUTCOMES } from '../../domain/verification/results/outcomes.ts';
import { STANDINGS } from '../../domain/verification/standing.ts';
import { onTerminal, type Wording } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { eventInWords } from '../audit-events.ts';
import { facts, heading, paragraph, table, timeCell, when, type Block } from '../blocks.ts';
import { addressLines, type EmployeeDocument } from './employee-document.ts';

const LISTED = 50;

export function foundEmployees(found: readonly Personnel[], all: boolean): Block[] {
  const [only, another] = found;
  if (only && !another) return personnelBlocks(only);
  const listed = all ? found : found.slice(0, LISTED);
  const rows = listed.map((each) => [
    each.employeeId,
    each.name,
    dayCell(each.birthDate) ?? '',
    each.verification.status ?? '',
  ]);
  const more = found.length > listed.length ? ` --all lists all ${formatCount(found.length)}.` : '';
  return [
    table(['Employee', 'Name', 'Birth date', 'Verification'], rows),
    paragraph(onTerminal(`For one of them: ssnv employees show ID.${more}`)),
  ];
}

export function historyBlocks(events: readonly HistoryEntry[], timeZone: string): Block[] {
  if (events.length === 0)
    return [paragraph('Nothing has changed for this employee, and they have never been sent.')];
  const rows = events.map(({ at, event, run, detail }) => [
    timeCell(at, timeZone),
    onTerminal(event, eventInWords(event)),
    run ?? '',
    // An answer's detail begins with the outcome's code.
    event === 'answered' ? onTerminal(detail, detail.replace(/^[a-z-]+: /, '')) : detail,
  ]);
  const hadMismatch = events.some(
    ({ event, detail }) =>
      event.startsWith('case-') || (event === 'answered' && !/^(verified|missing)/.test(detail)),
  );
  return [
    table(['When', 'What', 'Run', 'Detail'], rows),
    ...(hadMismatch ? [paragraph(NO_GROUND_FOR_ACTION)] : []),
  ];
}

export function personnelReport(
  personnel: Personnel,
  history: readonly HistoryEntry[],
  { employer, timeZone }: Settings,
  { today, isLandscape }: { readonly today: string; readonly isLandscape: boolean },
): EmployeeDocument {
  const blocks = [
    ...personnelBlocks(personnel),
    heading('History of changes'),
    ...when(
      !personnel.verification.status,
      paragraph('Printed on a machine without the data key, so what was sent to SSA is left out.'),
    ),
    ...historyBlocks(history, timeZone),
  ];
  return {
    employeeId: personnel.employeeId,
    employer,
    language: 'en',
    date: today,
    title: 'Personnel report',
    footer: personnel.name,
    isLandscape,
    isForStaff: true,
    // Both parts may end in the same notice, so only the last copy of a repeated text is kept.
    blocks: blocks.filter(
      (block, index) =>
        !('text' in block) ||
        !blocks.slice(index + 1).some((later) => 'text' in later && later.text === block.text),
    ),
  };
}

/** In words at the desk. What is not a date is shown as payroll has it. */
function dayCell(day: string | null): Wording | null {
  return day && isCalendarDate(day) ? onTerminal(day, longDate(day)) : day;
}

function personnelBlocks({ employeeId, name, record, hasSsn, verification }: Personnel): Block[] {
  const { status, heldBecause, lastRun, lastOutcome } = verification;
  const value = (column: Exclude<Column, 'ssn'>): string | null => record[column] || null;
  // The office's own database may hold placeholders, which an import would have left out.
  const date = (column: 'hire_date' | 'separation_date'): string | null =>
    isCalendarDate(record[column] ?? '') && isPlaceholderDate(record[column] ?? '')
      ? null
      : value(column);
  return [
    facts([
      ['Employee', employeeId],
      ['Name', [name, record.name_suffix].filter(Boolean).join(', ')],
      ['SSN', hasSsn ? 'on record, and never shown' : 'no usable one on record'],
      ['Birth date', dayCell(value('birth_date'))],
      ['Gender', value('gender')],
      ['Address', addressLines(record).join(', ') || null],
      ['Department', value('department')],
      ['Hired', dayCell(date('hire_date'))],
      ['Separated', dayCell(date('separation_date'))],
      ['Verification', status ? STANDINGS[status] : 'not known on a machine without the data key'],
      ['Held because', heldBecause],
      ['Last sent in', lastRun],
      [
        "SSA's answer",
        lastOutcome && [onTerminal(`${lastOutcome}: `), OUTCOMES[lastOutcome].meaning],
      ],
    ]),
    ...(lastOutcome && lastOutcome !== 'verified' ? [paragraph(NO_GROUND_FOR_ACTION)] : []),
  ];
}
