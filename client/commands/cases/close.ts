import { closingWarning } from '../../../documents/verification/cases.ts';
import { UsageProblem } from '../../../domain/problem.ts';
import type { Case } from '../../../domain/verification/cases.ts';
import { plural } from '../../../domain/words.ts';
import { bringCasesUpToDate, closeCasesByHand } from '../../../office/verification/cases.ts';
import { actedResult, choiceIn, filterIn, type CaseOptions } from '../../case-result.ts';
import { Session } from '../../session.ts';
import type { Result } from '../../terminal/result.ts';

interface Options extends CaseOptions {
  readonly reason: string;
  readonly all?: boolean;
  readonly yes?: boolean;
}

export async function run(
  session: Session,
  ids: readonly string[],
  options: Options,
): Promise<Result> {
  if (options.all && ids.length > 0)
    throw new UsageProblem('Which cases?', { next: 'Give employee IDs or --all, but not both.' });
  const context = await session.context(options);
  if (options.all) await bringCasesUpToDate(context);
  const choice = options.all ? filterIn(options) : await choiceIn(context, ids, options);
  const { terminal } = session;
  const ask = (cases: readonly Case[]): Promise<void> =>
    terminal.requireConsent(closingWarning(cases), `Close ${plural(cases.length, 'case')}?`);
  const confirm = terminal.canAsk && !options.yes && ids.length !== 1 ? ask : undefined;
  const closed = await closeCasesByHand(context, choice, options.reason, confirm);
  return actedResult(
    context,
    choice,
    closed,
    'Closed. They now count as documented, though not as verified.',
  );
}
