import type { ColumnChoice } from '../../domain/column-choice.ts';
import type { FileDeclaration } from '../../domain/file-declaration.ts';
import { plainHeading } from '../../domain/headings.ts';
import type { HeadedColumn } from './choose-columns.ts';
import { layoutOf } from './chosen-columns.ts';
import type { Mapping } from './column-map.ts';
import { NAMED_BY_USER, type HeadingMatcher } from './heading-names.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import { stackedHeadings } from './stacked-headings.ts';

export interface Place {
  readonly sheet: Sheet;
  /** One heading for each column. If the headings take two rows, it has the lower row's number. */
  readonly row: SheetRow;
  /** The one or two rows as the file has them. */
  readonly written: readonly SheetRow[];
  readonly sample: readonly SheetRow[];
}

export interface Search {
  readonly declaration: FileDeclaration;
  readonly required: readonly string[];
  readonly match: HeadingMatcher;
  readonly mapping: Mapping;
  readonly choices: readonly ColumnChoice[];
}

export interface Candidate extends Place {
  readonly headed: readonly HeadedColumn[];
  /** How many fields it names. */
  readonly score: number;
  /** The choice that someone has made for exactly these headings. */
  readonly chosen: ColumnChoice | undefined;
}

export function candidateOf(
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

/**
 * Two rows combined into one row of headings, if that names more fields than either row alone, or
 * as many with a heading that spans both.
 */
export function pairOf(
  upper: Candidate,
  lower: Candidate | undefined,
  search: Search,
): Candidate[] {
  const stacked =
    lower && stackedHeadings(upper.row, lower.row, (text) => search.match(text).length > 0);
  if (!stacked) return [];
  const place = { ...upper, row: stacked.row, written: [upper.row, lower.row] };
  const pair = candidateOf(place, search, stacked.spellings);
  const gain = pair.score - Math.max(upper.score, lower.score);
  return pair.chosen || gain > 0 || (gain === 0 && stacked.runsOn) ? [pair] : [];
}

export function bestFirst(a: Candidate, b: Candidate): number {
  return Number(b.chosen !== undefined) - Number(a.chosen !== undefined) || b.score - a.score;
}

export function isHeadings({ score, chosen }: Candidate): boolean {
  return score > 0 || chosen !== undefined;
}

export function fieldsIn(headed: readonly HeadedColumn[]): Set<string> {
  return new Set(headed.flatMap(({ matches }) => matches[0]?.field ?? []));
}
