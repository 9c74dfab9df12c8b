import { paragraph } from '../../../documents/blocks.ts';
import {
  transactionBlocks,
  transactionsJson,
} from '../../../documents/employees/transaction-reports.ts';
import { describeFile, fileAlerts, lastingMapAdvice } from '../../../documents/file-description.ts';
import type { LayoutOptions } from '../../../domain/reading-inputs.ts';
import { applyTransactions } from '../../../office/employees/apply-transactions.ts';
import type { ReportOptions } from '../../out-file.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  path: string,
  options: LayoutOptions & ReportOptions & { readonly dryRun?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const { dryRun = false, all = false } = options;
  const { file, handled, reports } = await applyTransactions(context, path, { ...options, dryRun });
  if (options.json) session.terminal.tell([...describeFile(file), ...fileAlerts(file)]);
  return {
    json: { ...transactionsJson(handled), dryRun, reports, alerts: file.alerts },
    text: [
      ...describeFile(file),
      ...transactionBlocks(handled, all),
      ...(reports.length > 0 ? [paragraph(reports.map((each) => `Wrote ${each}`).join('\n'))] : []),
      ...fileAlerts(file),
      ...lastingMapAdvice(file),
      ...(dryRun ? [paragraph('Dry run: nothing was changed.')] : []),
    ],
  };
}
