import { plural } from '../../domain/words.ts';
import type { ZeroSsnSummary } from '../../domain/zero-ssn/job.ts';
import { readNacha, type NachaBatch } from '../../domain/zero-ssn/nacha.ts';
import { wantedEmployees, zeroSsnReport } from '../../domain/zero-ssn/report.ts';
import { reportFileName, type PayRun } from '../../domain/zero-ssn/request.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { takeHandover } from '../../store/ledger/handovers.ts';
import { UNMATCHED_ENTRIES } from '../../store/zero-ssn/chunk-kinds.ts';
import { readSource } from '../read-source.ts';
import { freeze } from '../runs/freeze.ts';
import { asStep } from '../runs/step.ts';

const LISTED = 50;

/**
 * Freezes the report as the run's batch, and returns its digest. The NACHA file is then discarded.
 */
export const selectZeroSsnEntries = asStep(
  'select',
  async (attempt, payRun: PayRun): Promise<string> => {
    const { settings, ledger, run } = attempt;
    const digest = await freeze<ZeroSsnSummary>(attempt, async (batch) => {
      const { identity } = await openDataKey(ledger, settings);
      const nacha = await takeHandover(ledger, run.workflowId, identity);
      const file = readNacha('The file', nacha.toString(), payRun.checkDate);
      const employees = await readSource(settings, (source) =>
        source.search(wantedEmployees(file, settings.zeroSsn)),
      );
      const { text, totals, unmatchedEntries, unreadableBatches } = zeroSsnReport(
        file,
        employees,
        payRun,
        settings.zeroSsn,
      );

      const read = totals.read.entries;
      const reported = totals.reported.entries;
      await batch.file(reportFileName(settings.zeroSsn, payRun), reported, [text]);
      await batch.list(UNMATCHED_ENTRIES, unmatchedEntries);
      return {
        summary: {
          counts: { read, selected: reported, written: reported, held: 0, edited: 0 },
          alerts: unreadableBatches.slice(0, LISTED).map(unreadableAlert),
          zeroSsn: { ...payRun, ...totals, unmatchedEntries: unmatchedEntries.slice(0, LISTED) },
        },
        detail: `${read} read, ${reported} reported, ${totals.unmatched.entries} unmatched`,
      };
    });
    return digest ?? '';
  },
);

function unreadableAlert({ number, line, secCode, entries }: NachaBatch): string {
  return `Batch ${number} (line ${line}) is ${secCode}, whose layout ssnv cannot read. Check its ${plural(entries.length, 'entry', 'entries')} by hand.`;
}
