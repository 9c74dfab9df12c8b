import type { SheetRow } from './sheet.ts';

export interface StackedHeadings {
  /** One heading for each column, with the lower row's number. */
  readonly row: SheetRow;
  /** For each column, every way in which `--map` may name it. */
  readonly spellings: readonly (readonly string[])[];
  /** Some heading runs on from the upper row into the lower, as "Birth" over "Date". */
  readonly runsOn: boolean;
}

/** Two rows read as one row of headings, unless the lower one holds data. */
export function stackedHeadings(
  upper: SheetRow,
  lower: SheetRow,
  isHeading: (text: string) => boolean,
): StackedHeadings | undefined {
  if (lower.number !== upper.number + 1 || lower.cells.some((cell) => /\d{3}|\d\W\d/.test(cell)))
    return undefined;
  const cells: string[] = [];
  const spellings: string[][] = [];
  let runsOn = false;
  // A merged cell has its text in the first of its columns only.
  let group = '';
  for (let index = 0; index < Math.max(upper.cells.length, lower.cells.length); index++) {
    const above = upper.cells[index]?.trim() ?? '';
    const below = lower.cells[index]?.trim() ?? '';
    group = above || group;
    const joined = `${above} ${below}`.trim();
    const readings = below === '' ? [above] : [`${group} ${below}`.trim(), below];
    runsOn ||= above !== '' && below !== '' && isHeading(joined);
    cells.push(readings.find(isHeading) ?? joined);
    spellings.push([joined, above, ...readings]);
  }
  return { row: { number: lower.number, cells }, spellings, runsOn };
}
