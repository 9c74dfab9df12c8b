import { longTime } from '../../domain/calendar.ts';
import { marked } from '../../domain/caveat.ts';
import { NO_GROUND_FOR_ACTION } from '../../domain/verification/results/outcomes.ts';
import { type FindingCode, FINDINGS, type LatestW2Check } from '../../domain/w2/findings.ts';
import type { KeptCheck, KeptFinding, LatestFindings } from '../../domain/w2/kept.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import {
  alert,
  type Block,
  facts,
  heading,
  lead,
  paragraph,
  small,
  table,
  when,
} from '../blocks.ts';
import { WHAT_UNPROVEN_MEANS } from '../integrity/caveats.ts';
import { countsTable, ON_A_SCREEN, w2Verdict } from './report.ts';

export const FINDINGS_ALTERED =
  'The findings of the latest W-2 check were changed or removed in the database, so they are not shown.';
export const AFTER_ALTERATION = 'Tell ops, and check the file again.';

/** The verdict, who checked and when, how far that can be trusted, and the counts. */
export function keptSummary(found: LatestFindings, timeZone: string): Block[] {
  const byWhom = ({ by, at }: LatestW2Check): string =>
    `${longTime(new Date(at), timeZone)} by ${by}`;
  if (found.state === 'never-checked') return [lead('No W-2 file has been checked yet.')];
  if (found.state === 'altered') return [alert(`${FINDINGS_ALTERED} ${AFTER_ALTERATION}`)];

  const { latest } = found;
  const sealed = latest.replaces
    ? `The last sealed check was on ${byWhom(latest.replaces)}. ${latest.replaces.outcome}`
    : 'No check is sealed.';
  const doubt = when(
    latest.caveat,
    alert(
      `This check is unproven. ${WHAT_UNPROVEN_MEANS} A check at the desk is sealed. ${sealed}`,
    ),
  );
  if (found.state === 'not-kept')
    return [
      lead('The findings of the latest check were not kept. To see them, check the file again.'),
      ...doubt,
      facts([
        ['Checked', marked(byWhom(latest), latest.caveat)],
        ['Result', marked(latest.outcome, latest.caveat)],
      ]),
    ];

  const { check, caveat } = found;
  const verdict = w2Verdict({ ...check, offline: false });
  return [
    lead(caveat ? `The latest check (${caveat}) says: ${verdict}` : verdict),
    ...doubt,
    ...when(
      caveat === 'not checked',
      alert('This computer cannot check that the findings are unaltered. The desk can.'),
    ),
    facts([
      ['Checked', marked(byWhom(latest), caveat)],
      [
        'File',
        `${check.file}: ${plural(check.records, 'W-2')} for tax year ${check.years.join(' and ')}`,
      ],
    ]),
    small(
      'This is how things stood then. A correction shows here only once the file is checked again.',
    ),
    ...check.notes.map(paragraph),
    ...countsTable(check.counts),
  ];
}

/** What stands above the findings of one kind. It says so if only some of them were kept. */
export function kindIntroduction({ counts, findings }: KeptCheck, code: FindingCode): Block[] {
  const count = counts[code] ?? 0;
  const kept = findings.filter((finding) => finding.code === code).length;
  return [
    heading(`${FINDINGS[code].label} (${formatCount(count)})`),
    paragraph(FINDINGS[code].toDo),
    ...when(
      kept < count,
      paragraph(
        `Only the first ${formatCount(kept)} of these are kept. For the other ${formatCount(count - kept)}, check the file again and save its findings as CSV.`,
      ),
    ),
  ];
}

export function keptFootnotes({ counts, findings }: KeptCheck): Block[] {
  return [
    ...when(
      findings.length,
      small('No amounts or SSNs are kept. The amounts are shown only when the file is checked.'),
    ),
    ...when(counts.mismatched, small(NO_GROUND_FOR_ACTION)),
  ];
}

export function byKind(findings: readonly KeptFinding[]): [FindingCode, KeptFinding[]][] {
  return [...new Set(findings.map(({ code }) => code))].map((code) => [
    code,
    findings.filter((finding) => finding.code === code),
  ]);
}

/** For a terminal: the first few of each kind, or all that were kept. */
export function keptLists(check: KeptCheck, withCases: ReadonlySet<string>, all: boolean): Block[] {
  const lists = byKind(check.findings).flatMap(([code, findings]) => {
    const listed = all ? findings : findings.slice(0, ON_A_SCREEN);
    return [
      ...kindIntroduction(check, code),
      table(
        ['Line', 'Employee', 'Name', 'Has a case', 'Detail'],
        listed.map(({ line, employeeId, name, detail }) => [
          String(line),
          employeeId ?? '',
          name ?? '',
          withCases.has(employeeId ?? '') ? 'Yes' : '',
          detail,
        ]),
      ),
      ...when(
        listed.length < findings.length,
        paragraph(
          onTerminal(
            `... and ${formatCount(findings.length - listed.length)} more, which --all lists.`,
          ),
        ),
      ),
    ];
  });
  return [...lists, ...keptFootnotes(check)];
}
