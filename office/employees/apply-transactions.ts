import { mkdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import {
  transactionReportCsv,
  transactionReports,
  type TransactionReport,
} from '../../documents/employees/transaction-reports.ts';
import type { DescribedFile } from '../../documents/file-description.ts';
import type { Handled } from '../../domain/employees/self-service.ts';
import { TRANSACTION_FILE } from '../../domain/employees/transaction-file.ts';
import { maskSsns } from '../../domain/secrecy.ts';
import { withFileErrors } from '../../store/files/file-errors.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import { writeWholeFile } from '../../store/files/whole-file.ts';
import { audit } from '../../store/ledger/audit.ts';
import type { FileOptions } from '../../store/reader/data-file.ts';
import { editEmployees, requireBuiltInSource } from '../../store/source/employees-table.ts';
import { readTables } from '../../store/tables/applied.ts';
import { todayIn, type ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';
import { openOfficeFile } from '../open-file.ts';
import { judgeTransactions } from './judge-transactions.ts';

export interface ApplyRequest extends FileOptions {
  readonly dryRun: boolean;
  /** Where to keep the reports as CSV. */
  readonly out?: string;
}

export interface Applied {
  readonly file: DescribedFile;
  readonly handled: readonly Handled[];
  readonly reports: readonly string[];
}

export async function applyTransactions(
  context: ActionContext,
  given: string | SentFile,
  request: ApplyRequest,
): Promise<Applied> {
  const { caller, ledger, settings } = context;
  const { dryRun, out } = request;
  requireFor(context, 'terms');
  requireBuiltInSource(settings);
  const actor = await caller.nameAs('clerk');
  const today = todayIn(context);
  const file = await openOfficeFile(context, given, TRANSACTION_FILE, request);
  const ownMessages = (await readTables(ledger)).ownMessages();

  return editEmployees(ledger, { actor, origin: 'self-service', dryRun }, async (table) => {
    const handled = await judgeTransactions(table, file, { dryRun, ownMessages });
    const applied = handled.filter(({ changes }) => changes.length > 0).length;
    const detail = `${maskSsns(basename(typeof given === 'string' ? given : given.name))}: ${applied} of ${handled.length}`;
    if (!dryRun && applied > 0)
      await audit(table.sql, { actor, event: 'transactions-applied', detail });
    // The reports are saved before the commit, because applying the same file again could not
    // reproduce this register.
    const label = dryRun ? `${today}-dry-run` : today;
    return {
      file,
      handled,
      reports: out ? await saveReports(out, label, transactionReports(handled)) : [],
    };
  });
}

/** Earlier reports are never overwritten: a second set of one day gets `-2`. */
function saveReports(
  folder: string,
  label: string,
  reports: readonly TransactionReport[],
): Promise<string[]> {
  const save = async (report: TransactionReport): Promise<string> => {
    for (let number = 1; ; number++) {
      const path = resolve(
        join(folder, `${report.fileName}-${label}${number > 1 ? `-${number}` : ''}.csv`),
      );
      if (await writeWholeFile(path, transactionReportCsv(report))) return path;
    }
  };
  return withFileErrors(
    `write the reports to ${folder}`,
    async () => {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return Promise.all(reports.map(save));
    },
    'Nothing was applied. Choose another folder with --out.',
  );
}
