import type { Pages } from '../long-list.ts';
import { ControlTables } from '../tables/control-tables.ts';
import { fullName, shownNames } from '../verification/records.ts';
import { foundInAmounts, foundInPerson, YearFigures } from './amounts.ts';
import { FINDINGS, type Found, type FoundOnLine, type W2Finding } from './findings.ts';
import type { Identified } from './identities.ts';
import type { People } from './people.ts';
import type { Employer, W2 } from './w2.ts';
import type { WageFile } from './wage-file.ts';

export interface ReadFile {
  readonly file: WageFile;
  readonly w2s: Pages<W2>;
  readonly people: People;
}

/** Every finding in the file's order, a page at a time. `answers` has a page for each page of W-2s. */
export async function* findingsIn(
  { file, w2s, people }: ReadFile,
  tables: ControlTables,
  answers?: AsyncIterator<readonly Identified[]>,
): AsyncGenerator<W2Finding[]> {
  const figures = figuresFor(file, tables);
  const outsideW2s = file.foundOutsideW2s.toReversed();
  const unnamed = ([line, found]: FoundOnLine): W2Finding => findingOf(line, found, null, null);

  for await (const page of w2s) {
    const identified = ((await answers?.next())?.value ?? []) as readonly Identified[];
    const findings: W2Finding[] = [];
    for (const [index, w2] of page.entries()) {
      const [line, employerIndex, , first, last, , , , , , , , foundInReading] = w2;
      while ((outsideW2s.at(-1)?.[0] ?? line) < line)
        findings.push(unnamed(outsideW2s.pop() as FoundOnLine));
      const employer = file.employers[employerIndex] as Employer;
      const ofYear = figures.get(employer.year) as YearFigures;
      const total = people.totalFor(w2);
      const [employeeId = null, ...ofIdentity] = identified[index] ?? [];
      const onItsLine = [
        ...foundInAmounts(w2, employer, ofYear),
        ...people.foundInSsn(w2),
        ...people.foundTwice(w2),
        ...(total.lines[0] === line ? foundInPerson(total, ofYear) : []),
        ...ofIdentity,
      ].map((found): FoundOnLine => [line, found]);
      for (const [at, found] of [...onItsLine, ...foundInReading])
        findings.push(findingOf(at, found, employeeId, shownName(first, last)));
    }
    yield findings;
  }
  yield outsideW2s.toReversed().map(unnamed);
}

function shownName(first: string, last: string): string | null {
  return first || last ? fullName(shownNames({ last, first, middle: '' })) : null;
}

export function figuresFor(file: WageFile, tables: ControlTables): Map<string, YearFigures> {
  return new Map(yearsOf(file).map((year) => [year, new YearFigures(tables, year)]));
}

export function yearsOf({ employers }: WageFile): string[] {
  return [...new Set(employers.map(({ year }) => year))].toSorted();
}

function findingOf(
  line: number,
  [code, detail]: Found,
  employeeId: string | null,
  name: string | null,
): W2Finding {
  return { line, code, severity: FINDINGS[code].severity, employeeId, name, detail };
}
