import { recheckCases } from '../../../office/verification/cases.ts';
import { actedResult, choiceIn, type CaseOptions } from '../../case-result.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  ids: readonly string[],
  options: CaseOptions & { readonly reason?: string },
): Promise<Result> {
  const context = await session.context(options);
  const choice = await choiceIn(context, ids, options);
  const asked = await recheckCases(context, choice, options.reason);
  return actedResult(context, choice, asked, 'The next run will send them again.');
}
