import { caseHistoryJson } from '../../../documents/verification/case-json.ts';
import { caseBlocks } from '../../../documents/verification/cases.ts';
import { comparisonFor } from '../../../office/verification/case-comparison.ts';
import { bringCasesUpToDate, caseHistory } from '../../../office/verification/cases.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  employeeId: string,
  options: CommonOptions,
): Promise<Result> {
  const context = await session.context(options);
  await bringCasesUpToDate(context);
  const record = await caseHistory(context, employeeId);
  const comparison = await comparisonFor(context, record.latest);
  const { sent, stored } = comparison;
  return {
    json: { ...caseHistoryJson(record), sent, stored: typeof stored === 'string' ? null : stored },
    text: caseBlocks(record, context.settings.timeZone, { comparison }),
  };
}
