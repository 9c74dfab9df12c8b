import { ColumnQuestion, type ColumnOffer } from '../../domain/file-declaration.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import { maskNumbers } from '../../domain/secrecy.ts';
import { mention, onTerminal, say, type Wording } from '../../domain/wording.ts';
import type { ColumnChoice as Recognized } from './choose-columns.ts';
import { layoutOf, settledIn } from './chosen-columns.ts';
import type { Candidate, Search } from './heading-candidates.ts';
import { nearMissName, type HeadingMatcher } from './heading-names.ts';
import { LIMITS } from './limits.ts';
import type { SheetRow } from './sheet.ts';

export function offerFor(
  path: string,
  { cells }: SheetRow,
  { declaration, match }: Search,
  recognized: Recognized = { indexes: new Map(), notes: [] },
  taken = recognized,
): ColumnOffer {
  const rivals = [...taken.indexes].filter(
    ([field, indexes]) => indexes.length > 1 && Object.hasOwn(declaration.columns, field),
  );
  return {
    path,
    declaration,
    layout: layoutOf(declaration, cells),
    labels: cells.map((cell, index) => labelOf(cell.trim(), index, match)),
    recognized: settledIn(recognized, declaration),
    taken: settledIn(taken, declaration),
    rivals: Object.fromEntries(rivals),
  };
}

/** One question about every column that is in doubt or missing, or undefined if there is none. */
export function questionAbout(
  offer: ColumnOffer,
  row: SheetRow,
  { indexes }: Recognized,
  { declaration, required, mapping }: Search,
  wantsToChoose = false,
): ColumnQuestion | undefined {
  const { path, labels, rivals } = offer;
  const fields = Object.keys(declaration.columns);
  const doubtful = fields.filter((field) => rivals[field]);
  const missing = fields.filter(
    (field) => !indexes.has(field) && (required.includes(field) || mapping.get(field)),
  );
  const nearMiss = declaration.nearMisses?.find(
    ({ insteadOf }, index) =>
      indexes.has(nearMissName(index)) && insteadOf.some((field) => missing.includes(field)),
  );
  if (nearMiss && !wantsToChoose)
    throw new Problem(`${path} has ${nearMiss.problem}`, { next: nearMiss.next });

  const sentences = doubtful.map(
    (field) =>
      `Which column of ${path} is ${field}: ${rivals[field]?.map((index) => labels[index]).join(' or ')}?`,
  );
  if (missing.length > 0)
    sentences.push(
      `${path} has no column for ${missing.join(', ')}. Its headings, in row ${row.number}, are: ${listOf(labels, row)}.`,
    );
  if (sentences.length === 0 && !wantsToChoose) return undefined;
  const [first] = doubtful;
  const advice = first
    ? mapAdvice('Say so', `'${first}=#${(rivals[first]?.[0] ?? 0) + 1}'`)
    : mapAdvice('Name the column', `${missing[0] ?? 'FIELD'}="Its heading"`);
  return new ColumnQuestion(sentences.join('\n') || `Check the columns of ${path}.`, advice, {
    fields: [...doubtful, ...missing],
    offer,
  });
}

/**
 * The error for a file with no known headings. A row of only words is probably the headings of a
 * system that we do not know, so the error lists them.
 */
export function noKnownHeadings(
  path: string,
  candidates: readonly Candidate[],
  search: Search,
): Problem {
  const { required } = search;
  const filled = ({ cells }: SheetRow): string[] => cells.filter((cell) => cell.trim() !== '');
  const [widest] = candidates
    .flatMap(({ sample }) => sample.slice(0, LIMITS.titleRows + 1))
    .filter((row) => filled(row).length >= Math.max(required.length, 2))
    .toSorted((a, b) => filled(b).length - filled(a).length);
  if (!widest || !filled(widest).every((cell) => /\p{L}/u.test(cell) && !/\d{3}/.test(cell)))
    return new Problem(
      `No row of headings was found in the first ${LIMITS.titleRows} rows of ${path}.`,
      {
        next: [
          `Add a first row with at least ${required.join(', ')}`,
          onTerminal(
            say`, or name the columns with ${mention(READING_INPUTS.map, 'FIELD=HEADING')}`,
          ),
          '.',
        ],
      },
    );
  const offer = offerFor(path, widest, search);
  return new ColumnQuestion(
    `The headings in row ${widest.number} of ${path} are not known. They are: ${listOf(offer.labels, widest)}.`,
    mapAdvice(`Name the columns for ${required.join(', ')}`, `${required[0]}="Its heading"`),
    { fields: required, offer },
  );
}

/** The desk needs no advice here, since it asks about the columns itself. */
function mapAdvice(opening: string, example: string): Wording {
  const { map } = READING_INPUTS;
  return onTerminal(say`${opening} with ${mention(map)}, such as ${mention(map, example)}.`);
}

function listOf(labels: readonly string[], { cells }: SheetRow): string {
  return labels
    .filter((_, index) => cells[index]?.trim())
    .slice(0, 40)
    .join(', ');
}

/** A row taken for headings may be data, so numbers in it are masked. */
function labelOf(heading: string, index: number, match: HeadingMatcher): string {
  const isKnown = match(heading).length > 0;
  const shown = isKnown && !/\d{5}|\d\D+\d/.test(heading) ? heading : maskNumbers(heading);
  return `"${shown.slice(0, 60)}" (#${index + 1})`;
}
