import { notSelectedInWords } from '../../documents/raise/selection.ts';
import { comparable } from '../../domain/employees/id.ts';
import { Problem } from '../../domain/problem.ts';
import { BASES, readBasis } from '../../domain/raise/basis.ts';
import type { PAY_FILE } from '../../domain/raise/columns.ts';
import { RAISE_INPUTS } from '../../domain/raise/inputs.ts';
import {
  checkSelected,
  lineKey,
  type PayFault,
  type PayLine,
  readPayLine,
} from '../../domain/raise/pay-line.ts';
import type { Selector } from '../../domain/raise/selection.ts';
import { ANY_SCHEDULE, type RaiseTerms } from '../../domain/raise/terms.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { remembering } from '../../domain/remembering.ts';
import { mention, onTerminal, say } from '../../domain/wording.ts';
import type { DataFile, OnProgress } from '../../store/reader/data-file.ts';
import { Faults } from '../../store/reader/faults.ts';

const LISTED = 20;
const WORD = /^(?:[a-z][a-z /()-]{0,39}|[a-z]{0,4}\d{1,2})$/i;
const BASIS_RULE = `must be ${BASES.slice(0, -1).join(', ')} or ${BASES.at(-1)}`;

export type PayFile = DataFile<typeof PAY_FILE>;

/** Yields the selected lines, and throws at the end if the export has any fault. */
export async function* selectedLines(
  file: PayFile,
  terms: RaiseTerms,
  selector: Selector,
  progress: OnProgress,
): AsyncGenerator<PayLine[]> {
  const faults = new Faults(file.path);
  const basisOf = remembering((text) => readBasis(text, terms.bases) ?? false);
  const firstRows = new Map<string, number>();
  const found = { units: new Set<string>(), titles: new Set<string>() };
  const unknownBases = new Map<string, number>();
  let read = 0;
  let selected = 0;
  for await (const rows of file.rows()) {
    const chosen: PayLine[] = [];
    for (const { number, values } of rows) {
      const fault: PayFault = (column, message) =>
        faults.add(number, message, file.columns[column]);
      const basis = basisOf(values.rate_basis);
      // An unknown basis matters only if the line is selected, and is then refused below.
      const line = readPayLine(values, basis || 'by-agreement', fault);
      found.units.add(line.unit);
      found.titles.add(line.title);
      const { isSelected, isCurrent } = selector.judge(line, values);
      if (isCurrent) {
        const first = firstRows.get(lineKey(line));
        if (first === undefined) firstRows.set(lineKey(line), number);
        else refuseRepeat(file, first, fault);
      }
      if (!isSelected) continue;
      checkSelected(values, fault);
      if (!basis) {
        // The error quotes the value only if it is a word. Anything else could be someone's pay,
        // from a shifted column.
        if (!WORD.test(values.rate_basis)) fault('rate_basis', BASIS_RULE);
        else if (!unknownBases.has(values.rate_basis)) unknownBases.set(values.rate_basis, number);
      }
      chosen.push(line);
    }
    selected += chosen.length;
    read += rows.length;
    progress('Reading', read, file.size);
    yield chosen;
  }
  faults.throwIfAny();
  refuseUnknownBases(file, unknownBases);
  requireKnown(file, 'unit', terms.units, found.units);
  requireKnown(file, 'title', terms.titles, found.titles);
  if (selected === 0)
    throw new Problem(
      `No line of ${file.path} is selected: ${notSelectedInWords(selector.selection)}.`,
      { next: 'Check the date and the export.' },
    );
}

export function requireColumns({ path, columns }: PayFile, terms: RaiseTerms): void {
  const needs = {
    unit: terms.units.length > 0 && 'to select by unit',
    title: (terms.titles.length > 0 && 'to select by title') || (terms.hasScale && 'for a scale'),
    schedule:
      Object.keys(terms.effective).some((schedule) => schedule !== ANY_SCHEDULE) &&
      'for a date by schedule',
  } as const;
  for (const [field, need] of Object.entries(needs))
    if (need && !columns[field as keyof typeof needs])
      throw new Problem(`${path} has no column for ${field}, which is needed ${need}.`, {
        next: [
          `Head the column "${field}".`,
          onTerminal(
            say` Or name it with ${mention(READING_INPUTS.map, `${field}="Its heading"`)}.`,
          ),
        ],
      });
}

function refuseRepeat({ columns }: PayFile, first: number, fault: PayFault): void {
  if (columns.line) fault('line', `repeats the employee and line of row ${first}`);
  else
    fault(
      'employee_id',
      `repeats the employee of row ${first}; add a column "line" that tells their lines apart`,
    );
}

/**
 * Refuses rate bases that ssnv does not know. Each is reported once, because one answer settles all
 * the rows that use it.
 */
function refuseUnknownBases(
  { path, columns }: PayFile,
  firstRows: ReadonlyMap<string, number>,
): void {
  const [example] = firstRows.keys();
  if (example === undefined) return;
  const words = [...firstRows]
    .slice(0, LISTED)
    .map(
      ([word, row]) =>
        `  Row ${row}, column ${columns.rate_basis}: "${word}" does not say what period the rate is for.`,
    );
  throw new Problem(
    [
      `${path} cannot be used, so nothing was changed:`,
      ...words,
      `A pay basis ${BASIS_RULE}.`,
    ].join('\n'),
    {
      next: say`Correct the file, or say what the word means with ${mention(RAISE_INPUTS.basis)}, as in "${example}=annual".`,
    },
  );
}

/**
 * Refuses a unit or title that the export does not have. A typing mistake would otherwise leave out
 * a whole group without warning.
 */
function requireKnown(
  { path }: PayFile,
  field: 'unit' | 'title',
  wanted: readonly string[],
  found: ReadonlySet<string>,
): void {
  const known = new Set([...found].map(comparable));
  const unknown = wanted.find((each) => !known.has(comparable(each)));
  if (unknown === undefined) return;
  const listed =
    found.size <= LISTED ? ` It has: ${[...found].filter(Boolean).toSorted().join('; ')}.` : '';
  throw new Problem(`No line of ${path} has the ${field} "${unknown}".${listed}`, {
    next: 'Check its spelling.',
    input: RAISE_INPUTS[field],
  });
}
