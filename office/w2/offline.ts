import { setImmediate as nextTurn } from 'node:timers/promises';
import { w2Notes } from '../../documents/w2/report.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { ControlTables } from '../../domain/tables/control-tables.ts';
import { countIn, type Tally } from '../../domain/verification/reasons.ts';
import { findingsIn, type ReadFile, yearsOf } from '../../domain/w2/check.ts';
import type { FindingCode, W2Check, W2Finding } from '../../domain/w2/findings.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { PackedList } from '../../store/packed-list.ts';
import type { OnProgress } from '../../store/reader/data-file.ts';
import { nameOf } from '../../store/reader/file-source.ts';
import { readW2File } from '../../store/w2/read-w2-file.ts';

/**
 * Checks a W-2 file without servers. It uses the figures that ship with ssnv, and skips the checks
 * that need payroll or history.
 */
export async function checkW2FileOffline(
  given: string | SentFile,
  onProgress: OnProgress,
): Promise<W2Check> {
  const read = await readW2File(given, onProgress);
  return collected(given, read, findingsIn(read, new ControlTables()), true);
}

export async function collected(
  given: string | SentFile,
  { file }: ReadFile,
  pages: AsyncIterable<W2Finding[]>,
  offline: boolean,
): Promise<W2Check> {
  const findings = new PackedList<W2Finding>();
  const counts: Tally<FindingCode> = {};
  const bySeverity = { error: 0, warning: 0 };
  for await (const page of pages) {
    findings.add(page);
    for (const { code, severity } of page) {
      countIn(counts, code);
      bySeverity[severity]++;
    }
    // At the desk this code runs inside the worker, so it must yield to let the worker send
    // heartbeats and serve other pages.
    await nextTurn();
  }
  return {
    file: maskSsns(nameOf(given)),
    records: file.records,
    employers: new Set(file.employers.map(({ ein }) => ein)).size,
    years: yearsOf(file),
    offline,
    errors: bySeverity.error,
    warnings: bySeverity.warning,
    counts,
    notes: w2Notes(file, offline),
    hasLayoutNotes: file.layoutNotes.size > 0,
    findings,
  };
}
