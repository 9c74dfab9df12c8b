import { bringCasesUpToDate } from '../../../office/verification/cases.ts';
import { caseResult } from '../../case-result.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  employeeId: string,
  options: CommonOptions,
): Promise<Result> {
  const context = await session.context(options);
  await bringCasesUpToDate(context);
  return caseResult(context, employeeId);
}
