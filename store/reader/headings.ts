import type { AppliedChoice, ColumnChoice } from '../../domain/column-choice.ts';
import {
  ColumnQuestion,
  fieldsWhere,
  type ColumnDeclaration,
  type ColumnOffer,
  type FileDeclaration,
} from '../../domain/file-declaration.ts';
import { type OwnHeadings, plainHeading } from '../../domain/headings.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import type { LayoutOptions } from '../../domain/reading-inputs.ts';
import { hasNineDigits, maskNumbers } from '../../domain/secrecy.ts';
import { mention, onTerminal, say, type Wording } from '../../domain/wording.ts';
import {
  chooseColumns,
  type HeadedColumn,
  type ColumnChoice as Recognized,
} from './choose-columns.ts';
import { applicable, described, layoutOf, settledIn, withChoice } from './chosen-columns.ts';
import { readMapping, type Mapping } from './column-map.ts';
import {
  headingMatcher,
  NAMED_BY_USER,
  nearMissName,
  type HeadingMatcher,
} from './heading-names.ts';
import { LIMITS } from './limits.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import { stackedHeadings } from './stacked-headings.ts';

interface Place {
  readonly sheet: Sheet;
  /** One heading for each column. If the headings take two rows, it has the lower row's number. */
  readonly row: SheetRow;
  /** The one or two rows as the file has them. */
  readonly written: readonly SheetRow[];
  readonly sample: readonly SheetRow[];
}

export interface FoundColumn extends ColumnDeclaration {
  readonly field: string;
  readonly index: number;
  readonly label: string;
}

export interface Headings extends Place {
  /** How messages name each of the file's columns, such as `"Emp No" (#1)`. */
  readonly labels: readonly string[];
  /** The declared columns that the file has. */
  readonly columns: readonly FoundColumn[];
  /** The headings that were understood only through `--map`. */
  readonly mapped: readonly (readonly [heading: string, field: string])[];
  /** What was chosen, where the headings left a choice. */
  readonly notes: readonly Wording[];
  readonly choice: AppliedChoice | undefined;
  /** Set if a person must still choose. `columns` then has only those that are not in doubt. */
  readonly question: ColumnQuestion | undefined;
}

export interface HeadingOptions {
  readonly map?: LayoutOptions['map'];
  readonly wantsToChoose?: boolean;
  readonly ownHeadings?: OwnHeadings;
  /** The first one that was made for the file's headings is used, unless there is a `map`. */
  readonly choices?: readonly ColumnChoice[];
}

interface Search {
  readonly declaration: FileDeclaration;
  readonly required: readonly string[];
  readonly match: HeadingMatcher;
  readonly mapping: Mapping;
  readonly choices: readonly ColumnChoice[];
}

interface Candidate extends Place {
  readonly headed: readonly HeadedColumn[];
  /** How many fields it names. */
  readonly score: number;
  /** The choice that someone has made for exactly these headings. */
  readonly chosen: ColumnChoice | undefined;
}

/**
 * Finds the sheet and the row whose cells name the most fields, and settles each field's column.
 */
export async function findHeadings(
  path: string,
  sheets: readonly Sheet[],
  declaration: FileDeclaration,
  { map = [], ownHeadings, choices = [], wantsToChoose }: HeadingOptions,
): Promise<Headings> {
  const match = headingMatcher(declaration, ownHeadings);
  const required = fieldsWhere(declaration, (column) => column.required);
  const mapping = readMapping(map, Object.keys(declaration.columns), match);
  const search = { declaration, required, match, mapping, choices: map.length > 0 ? [] : choices };
  const candidates: Candidate[] = [];
  for (const sheet of sheets) {
    const sample = await sheet.sample();
    const rows = sample
      .slice(0, LIMITS.titleRows + 1)
      .map((row) => candidateOf({ sheet, sample, row, written: [row] }, search));
    const pairs = rows.flatMap((upper, index) => pairOf(upper, rows[index + 1], search));
    candidates.push(...[...pairs, ...rows].toSorted(bestFirst).slice(0, 1));
  }
  const [best, second] = candidates.toSorted(bestFirst);
  if (!best || !isHeadings(best)) throw noKnownHeadings(path, candidates, search);
  if (
    second &&
    isHeadings(second) &&
    !best.sheet.delimiter &&
    (second.chosen || required.every((field) => fieldsIn(second.headed).has(field)))
  ) {
    throw new Problem(
      `Both ${best.sheet.description} and ${second.sheet.description} of ${path} hold ${declaration.holds}.`,
      { next: say`Choose one with ${mention(READING_INPUTS.sheet)} NAME.` },
    );
  }
  const recognized = chooseColumns(best.headed, declaration);
  const chosen = best.chosen && applicable(best.chosen, best.headed, declaration, ownHeadings);
  const taken = withChoice(recognized, chosen?.indexes ?? {}, declaration);
  const offer = offerFor(path, best.row, search, recognized, taken);
  const { labels } = offer;
  const columns = Object.entries(declaration.columns).flatMap(([field, column]) => {
    const index = offer.taken[field];
    return typeof index === 'number'
      ? [{ ...column, field, index, label: labels[index] ?? '' }]
      : [];
  });
  const question = questionAbout(offer, best.row, taken, search, wantsToChoose);
  const mapped = columns.flatMap(({ field, index }) => {
    const heading = best.row.cells[index]?.trim() ?? '';
    const isNews = mapping.has(field) && match(heading)[0]?.field !== field;
    return isNews && plainHeading(heading) && !hasNineDigits(heading)
      ? [[heading, field] as const]
      : [];
  });
  const choice = chosen && described(chosen, labels);
  return { ...best, labels, columns, mapped, notes: taken.notes, choice, question };
}

function isHeadings({ score, chosen }: Candidate): boolean {
  return score > 0 || chosen !== undefined;
}

function offerFor(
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

/**
 * The error for a file with no known headings. A row of only words is probably the headings of a
 * system that we do not know, so the error lists them.
 */
function noKnownHeadings(path: string, candidates: readonly Candidate[], search: Search): Problem {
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

function bestFirst(a: Candidate, b: Candidate): number {
  return Number(b.chosen !== undefined) - Number(a.chosen !== undefined) || b.score - a.score;
}

/**
 * Two rows combined into one row of headings, if that names more fields than either row alone, or
 * as many with a heading that spans both.
 */
function pairOf(upper: Candidate, lower: Candidate | undefined, search: Search): Candidate[] {
  const stacked =
    lower && stackedHeadings(upper.row, lower.row, (text) => search.match(text).length > 0);
  if (!stacked) return [];
  const place = { ...upper, row: stacked.row, written: [upper.row, lower.row] };
  const pair = candidateOf(place, search, stacked.spellings);
  const gain = pair.score - Math.max(upper.score, lower.score);
  return pair.chosen || gain > 0 || (gain === 0 && stacked.runsOn) ? [pair] : [];
}

function candidateOf(
  place: Place,
  { declaration, required, match, mapping, choices }: Search,
  spellings: readonly (readonly string[])[] = place.row.cells.map((cell) => [cell]),
): Candidate {
  const { cells } = place.row;
  const headed = cells.map((heading, index): HeadedColumn => {
    const mapped = [...mapping].find(
      ([, to]) =>
        to === `#${index + 1}` ||
        (!/^(#\d+)?$/.test(to) &&
          spellings[index]?.some((each) => plainHeading(to) === plainHeading(each))),
    );
    const matches = mapped
      ? [{ field: mapped[0], rank: NAMED_BY_USER }]
      : match(heading).filter(({ field }) => !mapping.has(field));
    return { index, heading, matches };
  });
  const fields = fieldsIn(headed);
  // A field mapped by number, such as `#3`, matches in every row, so it does not add to the score.
  let score = [...fields].filter((field) => !/^#\d+$/.test(mapping.get(field) ?? '')).length;
  // If every column is mapped by number, take the first row that has those columns and does not
  // look like data.
  if (
    score === 0 &&
    mapping.size > 0 &&
    required.every((field) => fields.has(field)) &&
    !cells.some((cell) => /\d{4}/.test(cell))
  )
    score = 0.5;
  const layout = choices.length > 0 && layoutOf(declaration, cells);
  return { ...place, headed, score, chosen: choices.find((each) => each.layout === layout) };
}

function fieldsIn(headed: readonly HeadedColumn[]): Set<string> {
  return new Set(headed.flatMap(({ matches }) => matches[0]?.field ?? []));
}

/** One question about every column that is in doubt or missing, or undefined if there is none. */
function questionAbout(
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
