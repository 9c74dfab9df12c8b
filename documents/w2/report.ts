import { basename } from 'node:path';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import {
  FINDING_CODES,
  type FindingCode,
  FINDINGS,
  type W2Check,
  type W2Finding,
} from '../../domain/w2/findings.ts';
import { firstOfEach } from '../../domain/w2/first-of-each.ts';
import type { LayoutNote } from '../../domain/w2/w2.ts';
import type { WageFile } from '../../domain/w2/wage-file.ts';
import { onTerminal } from '../../domain/wording.ts';
import { capitalized, formatCount, plural } from '../../domain/words.ts';
import { type Block, type Cell, heading, lead, paragraph, small, table, when } from '../blocks.ts';
import type { Report } from '../report.ts';

export const ON_A_SCREEN = 20;
// The most findings that a page lists, because a browser cannot cope with more. The CSV has them
// all.
const ON_A_PAGE = 5000;

export function w2Report(check: W2Check, sender?: string): Report {
  return {
    title: `W-2 check, tax year ${check.years.join(' and ')}`,
    sender,
    blocks: (all) => w2Blocks(check, all ? ON_A_PAGE : ON_A_SCREEN),
    async *rows() {
      yield [['Line', 'Code', 'Severity', 'Employee ID', 'Name', 'Finding', 'Detail']];
      for await (const page of check.findings)
        yield page.map(({ line, code, severity, employeeId, name, detail }) => [
          line,
          code,
          severity,
          employeeId ?? '',
          name ?? '',
          FINDINGS[code].label,
          detail,
        ]);
    },
  };
}

export function w2Verdict({
  errors,
  warnings,
  records,
  offline,
  hasLayoutNotes,
}: Pick<W2Check, 'errors' | 'warnings' | 'records' | 'offline' | 'hasLayoutNotes'>): string {
  if (errors > 0)
    return `Do not send this file yet: it has ${plural(errors, 'error')}${warnings > 0 ? ` and ${plural(warnings, 'warning')}` : ''}.`;
  if (warnings > 0)
    return `No errors, but ${plural(warnings, 'warning')} to look at before you send this file.`;
  if (hasLayoutNotes)
    return "No errors or warnings, but the file departs from SSA's layout. Read the notes before you send it.";
  return `Nothing was found in ${plural(records, 'W-2')}${offline ? '' : ', and SSA has verified each name and SSN'}.`;
}

/** For the audit trail. */
export function w2Outcome({ years, records, errors, warnings, hasLayoutNotes }: W2Check): string {
  return `Tax year ${years.join(' and ')}: ${plural(records, 'W-2')}, ${plural(errors, 'error')}, ${plural(warnings, 'warning')}${hasLayoutNotes ? ", and notes on the file's layout" : ''}.`;
}

const LAYOUT_NOTES: Readonly<Record<LayoutNote, (line: string) => string>> = {
  marked: () =>
    "The file was saved as Unicode, with a byte-order mark. SSA's layout asks for plain ASCII.",
  'not-ascii': (line) =>
    `Line ${line} is the first with a character outside plain ASCII, such as an accent. SSA's layout allows none.`,
  'wrong-length': (line) =>
    `Line ${line} is the first that does not have 512 characters. SSA's layout asks for exactly that many, filled with blanks.`,
  'unused-amounts-blank': (line) =>
    `Line ${line} is the first that leaves unused amounts blank. SSA's layout asks for zeros.`,
  'test-ein': (line) =>
    `Line ${line} is the first with an EIN that begins with 00. That will do for a test file, but SSA accepts no such EIN.`,
};

export function w2Notes({ layoutNotes }: WageFile, offline: boolean): string[] {
  const notes = [...layoutNotes].map(([note, line]) => LAYOUT_NOTES[note](formatCount(line)));
  if (offline)
    notes.unshift(
      "Checked offline: by the shipped figures, and without SSA's answers. So mismatched, name-differs, ssn-replaced and not-verified were left out.",
    );
  return notes;
}

async function w2Blocks(check: W2Check, listed: number): Promise<Block[]> {
  const { counts, records, employers, years } = check;
  const lists = await firstOfEach(check, listed);
  return [
    lead(w2Verdict(check)),
    paragraph(
      `${basename(check.file)} has ${plural(records, 'W-2')} of ${plural(employers, 'employer')}, for tax year ${years.join(' and ')}.`,
    ),
    ...check.notes.map(paragraph),
    ...countsTable(counts),
    ...[...lists].flatMap(([code, findings]) =>
      listBlocks(code, findings, counts[code] ?? 0, listed),
    ),
    ...when(counts.mismatched, small(NO_GROUND_FOR_ACTION)),
    small("This is no proof that SSA will accept the file. Run it through SSA's AccuWage too."),
  ];
}

export function countsTable(counts: W2Check['counts']): readonly Block[] {
  const rows = FINDING_CODES.filter((code) => counts[code]).map((code) => [
    FINDINGS[code].label,
    capitalized(FINDINGS[code].severity),
    counts[code] ?? 0,
  ]);
  return when(rows.length, table(['Finding', 'Severity', 'Count'], rows));
}

function listBlocks(
  code: FindingCode,
  findings: readonly W2Finding[],
  count: number,
  listed: number,
): Block[] {
  const { label, toDo } = FINDINGS[code];
  const columns = [
    ['Line', ({ line }) => String(line)],
    ['Employee', ({ employeeId }) => employeeId ?? ''],
    ['Name', ({ name }) => name ?? ''],
    ['Detail', ({ detail }) => detail],
  ] satisfies [string, (finding: W2Finding) => Cell][];
  const filled = columns.filter(([, of]) => findings.some((finding) => of(finding) !== ''));
  return [
    heading(`${label} (${formatCount(count)})`),
    paragraph(toDo),
    table(
      filled.map(([name]) => name),
      findings.map((finding) => filled.map(([, of]) => of(finding))),
    ),
    ...when(
      count > listed,
      paragraph([
        `... and ${formatCount(count - listed)} more, which the CSV file has.`,
        onTerminal(' Write it with --out FILE.csv.'),
      ]),
    ),
  ];
}
