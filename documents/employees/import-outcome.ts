import type {
  ImportOutcome,
  KnownSsn,
  NamedEmployee,
} from '../../domain/employees/import-outcome.ts';
import { UNDO_DAYS } from '../../domain/employees/undo.ts';
import { onTerminal, type Wording } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { alert, facts, heading, paragraph, table, when, type Block } from '../blocks.ts';

export const LISTED = 20;

interface Manner {
  readonly dryRun: boolean;
  readonly all: boolean;
}

/** The verdict of the desk's preview, which shows the differences below it. */
export function previewSummary({ counts, ssnsAlreadyKnown }: ImportOutcome): Block[] {
  return [
    paragraph('Nothing has changed yet. Importing this file would give:'),
    countFacts(counts),
    ...knownSsnAlert(ssnsAlreadyKnown.first(LISTED), ssnsAlreadyKnown.size),
    ...matchingNotes(counts),
  ];
}

function countFacts({ added, changed, unchanged }: ImportOutcome['counts']): Block {
  return facts([
    ['Added', added],
    ['Changed', changed],
    ['Unchanged', unchanged],
  ]);
}

function matchingNotes(counts: ImportOutcome['counts']): Block[] {
  return [
    ...when(
      counts.idsRestored,
      paragraph(
        `${plural(counts.idsRestored, 'employee ID')} differed from a known one only by leading zeros, and counted as that employee.`,
      ),
    ),
    ...when(
      counts.repeatedRows,
      paragraph(
        `${plural(counts.repeatedRows, 'row')} repeated an employee with the same name, SSN, birth date and gender. Each employee counts once.`,
      ),
    ),
  ];
}

export function importBlocks(
  { counts, changes, ssnsAlreadyKnown }: ImportOutcome,
  { dryRun, all }: Manner,
): Block[] {
  const listed = changes.first(all ? Infinity : LISTED);
  return [
    ...matchingNotes(counts),
    ...when(
      changes.size,
      heading(`Changed employees (${formatCount(changes.size)})`),
      table(
        ['Employee', 'Name', 'Fields'],
        listed.map((each) => [each.employeeId, each.name, each.fields.join(', ')]),
      ),
      ...rest(changes.size - listed.length),
    ),
    paragraph(
      dryRun
        ? onTerminal(
            'Dry run: nothing was changed. An import would give:',
            'Nothing has changed yet. The import would give:',
          )
        : 'Imported:',
    ),
    countFacts(counts),
    ...knownSsnAlert(ssnsAlreadyKnown.first(all ? Infinity : LISTED), ssnsAlreadyKnown.size),
  ];
}

export function undoAdvice(outcome: ImportOutcome): readonly Block[] {
  const how = onTerminal(` with: ssnv employees undo ${outcome.import}`, ' under Recent imports.');
  return when(
    outcome.undoable,
    paragraph([`For ${UNDO_DAYS} days, you can undo this import`, how]),
  );
}

export function knownSsnAlert(listed: readonly KnownSsn[], total: number): readonly Block[] {
  return when(
    total,
    alert(
      `${plural(total, 'added employee has', 'added employees have')} an SSN that is already on record under another ID. Unless they were rehired, check which column was taken for the employee ID.`,
    ),
    table(
      ['Added as', 'On record as'],
      listed.map(({ employeeId, knownAs }) => [employeeId, knownAs]),
    ),
    ...rest(total - listed.length),
  );
}

export function lostSsnAlerts(
  { ssnsKept, ssnsReplaced }: ImportOutcome,
  { dryRun, all }: Manner,
): Block[] {
  const stored = `The stored SSNs ${dryRun ? 'would be' : 'were'}`;
  const lists = [
    [
      ssnsKept,
      [
        `${stored} kept. `,
        onTerminal(
          'Correct the file, or import it with --yes to replace them.',
          'Correct the file, and import it again.',
        ),
      ],
    ],
    [ssnsReplaced, `${stored} replaced, so runs will hold these employees.`],
  ] as const;
  return lists.flatMap(([list, consequence]) =>
    when(list.size, ...lostSsns(list.first(all ? Infinity : LISTED), list.size, consequence)),
  );
}

/** The list is never shortened, because the user's answer applies to everyone in it. */
export function lostSsnQuestion(employees: readonly NamedEmployee[]): Block[] {
  return lostSsns(
    employees,
    employees.length,
    'If you answer no, the stored SSNs are kept and the rest is imported.',
  );
}

function lostSsns(listed: readonly NamedEmployee[], total: number, consequence: Wording): Block[] {
  return [
    alert([
      `The file has no usable SSN for ${plural(total, 'employee')} with a usable one on record. `,
      consequence,
    ]),
    table(
      ['Employee', 'Name'],
      listed.map(({ employeeId, name }) => [employeeId, name]),
    ),
    ...rest(total - listed.length),
  ];
}

export function rest(count: number): readonly Block[] {
  return when(
    count,
    paragraph([`  ... and ${formatCount(count)} more.`, onTerminal(' --all lists them.')]),
  );
}
