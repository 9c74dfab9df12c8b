import { isDate, isNumeric } from '../../domain/file-declaration.ts';
import { formatCount } from '../../domain/words.ts';
import { bareCell } from './cells.ts';
import { DateOrderEvidence } from './date-order.ts';
import { DecimalEvidence } from './decimal-mark.ts';
import type { Employers } from './employers.ts';
import type { Faults } from './faults.ts';
import type { FoundColumn, Headings } from './headings.ts';
import { type Ending, LastRowEvidence } from './last-row.ts';
import { beyondLimit, LIMITS } from './limits.ts';
import { MaskEvidence } from './masked-ssns.ts';
import { PercentEvidence } from './percent-columns.ts';
import { kindOfRow, shapeChecker } from './row-shape.ts';
import type { SheetRow } from './sheet.ts';
import type { ColumnWatch } from './watched-columns.ts';

/** What can be learned only by reading whole columns, such as the order of dates. */
export interface Survey {
  size: number;
  readonly skipped: number[];
  readonly dates: ReadonlyMap<FoundColumn, DateOrderEvidence>;
  readonly decimals: DecimalEvidence;
  readonly percents: ReadonlyMap<FoundColumn, PercentEvidence>;
  readonly masks: ReadonlyMap<FoundColumn, MaskEvidence>;
  readonly zeroLedIds: ReadonlyMap<FoundColumn, Set<string>>;
}

export interface SurveyTools {
  readonly faults: Faults;
  readonly employers: Employers | undefined;
  readonly watches: readonly ColumnWatch[];
  readonly readValues: (row: SheetRow) => Readonly<Record<string, string>>;
  readonly onProgress: (done: number, total: number) => void;
}

/** Reads the whole file once, and keeps none of its rows. */
export async function survey(
  path: string,
  headings: Headings,
  { faults, employers, watches, readValues, onProgress }: SurveyTools,
): Promise<Survey & Ending> {
  const forEach = <T>(
    test: (column: FoundColumn) => boolean,
    start: () => T,
  ): Map<FoundColumn, T> =>
    new Map(headings.columns.filter(test).map((column) => [column, start()]));
  const found: Survey = {
    size: 0,
    skipped: [],
    dates: forEach(isDate, () => new DateOrderEvidence()),
    decimals: new DecimalEvidence(),
    percents: forEach(PercentEvidence.isNeededFor, () => new PercentEvidence()),
    masks: forEach(
      ({ kind, required }) => kind === 'ssn' && required === true,
      () => new MaskEvidence(),
    ),
    zeroLedIds: forEach(
      ({ kind }) => kind === 'id',
      () => new Set(),
    ),
  };
  const numeric = headings.columns.filter(isNumeric);
  const hasRightShape = shapeChecker(headings, faults);
  const lastRow = new LastRowEvidence(headings);
  let rowCount = 0;

  for await (const page of headings.sheet.rows(onProgress)) {
    for (const row of page) {
      rowCount = row.number;
      const kind = row.number > headings.row.number ? kindOfRow(row, headings) : 'blank';
      if (kind === 'other') found.skipped.push(row.number);
      if (kind !== 'data') continue;
      lastRow.see(row);
      if (!hasRightShape(row)) continue;
      employers?.see(row);
      if (employers?.isAnothers(row)) continue;
      if (++found.size > LIMITS.rows)
        throw beyondLimit(path, `it has more than ${formatCount(LIMITS.rows)} rows`);
      const values = readValues(row);
      for (const [{ index }, seen] of found.dates)
        seen.see(bareCell(row.cells[index] ?? ''), row.number);
      for (const column of numeric)
        found.decimals.see(column, bareCell(row.cells[column.index] ?? ''), row.number);
      for (const [{ index }, seen] of found.percents) seen.see(bareCell(row.cells[index] ?? ''));
      for (const watch of watches) watch.see(row);
      for (const [{ field }, seen] of found.masks) seen.see(values[field] ?? '', row.number);
      for (const [{ field }, ids] of found.zeroLedIds)
        if (values[field]?.startsWith('0')) ids.add(values[field]);
    }
  }
  return { ...found, ...lastRow.judge(path, rowCount) };
}
