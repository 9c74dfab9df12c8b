import { formatCents, formatCount } from '../../domain/words.ts';
import type { ZeroSsnFigures } from '../../domain/zero-ssn/job.ts';
import type { UnmatchedEntry } from '../../domain/zero-ssn/report.ts';
import { type Block, commands, heading, paragraph, table } from '../blocks.ts';

const LABELS = {
  read: 'Read',
  reported: 'Reported (no SSN)',
  unmatched: 'Unmatched (employee not found)',
  unreadable: 'In unreadable batches',
} as const;

export function zeroSsnBlocks(
  runId: string,
  summary: ZeroSsnFigures,
  listed: readonly UnmatchedEntry[] = summary.unmatchedEntries,
): Block[] {
  const rows = (Object.keys(LABELS) as (keyof typeof LABELS)[])
    .filter((name) => name !== 'unreadable' || summary.unreadable.entries > 0)
    .map((name) => [
      LABELS[name],
      summary[name].entries,
      formatCents(summary[name].creditCents),
      formatCents(summary[name].debitCents),
    ]);
  const totals = table(['', 'Entries', 'Credits', 'Debits'], rows);
  const { entries } = summary.unmatched;
  if (entries === 0) return [totals];
  return [
    totals,
    heading(`Unmatched entries (${formatCount(entries)})`),
    paragraph(
      'No single employee in the payroll source has the ID in these entries. Check them by hand.',
    ),
    table(
      ['Trace number', 'Amount'],
      listed.map(({ traceNumber, cents }) => [traceNumber, formatCents(cents)]),
    ),
    ...(entries > listed.length ? commands('For all of them:', `ssnv review ${runId} --all`) : []),
  ];
}
