import { reopenCasesByHand } from '../../../office/verification/case-closing.ts';
import { actedResult } from '../../case-result.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  ids: readonly string[],
  options: CommonOptions & { readonly reason: string },
): Promise<Result> {
  const context = await session.context(options);
  const reopened = await reopenCasesByHand(context, ids, options.reason);
  return actedResult(context, { ids }, reopened, 'Reopened. The record keeps the closing too.');
}
