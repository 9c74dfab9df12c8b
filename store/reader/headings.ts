import type { AppliedChoice, ColumnChoice } from '../../domain/column-choice.ts';
import {
  ColumnQuestion,
  fieldsWhere,
  type ColumnDeclaration,
  type FileDeclaration,
} from '../../domain/file-declaration.ts';
import { type OwnHeadings, plainHeading } from '../../domain/headings.ts';
import { Problem } from '../../domain/problem.ts';
import { READING_INPUTS } from '../../domain/reading-inputs.ts';
import type { LayoutOptions } from '../../domain/reading-inputs.ts';
import { hasNineDigits } from '../../domain/secrecy.ts';
import { mention, say, type Wording } from '../../domain/wording.ts';
import { chooseColumns } from './choose-columns.ts';
import { applicable, described, withChoice } from './chosen-columns.ts';
import { readMapping } from './column-map.ts';
import {
  bestFirst,
  candidateOf,
  fieldsIn,
  isHeadings,
  pairOf,
  type Candidate,
  type Place,
} from './heading-candidates.ts';
import { headingMatcher } from './heading-names.ts';
import { noKnownHeadings, offerFor, questionAbout } from './heading-questions.ts';
import { LIMITS } from './limits.ts';
import type { Sheet } from './sheet.ts';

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
