import { closingOutcome, closingWarning } from '../../../documents/verification/case-closing.ts';
import { UsageProblem } from '../../../domain/problem.ts';
import type { Closing } from '../../../domain/verification/cases.ts';
import { plural } from '../../../domain/words.ts';
import { closeCasesByHand } from '../../../office/verification/case-closing.ts';
import { bringCasesUpToDate } from '../../../office/verification/cases.ts';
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
  const ask = (closing: Closing): Promise<void> =>
    terminal.requireConsent(
      closingWarning(closing),
      `Close ${plural(closing.cases.length, 'case')}?`,
    );
  const confirm = terminal.canAsk && !options.yes ? ask : undefined;
  const closing = await closeCasesByHand(context, choice, options.reason, confirm);
  return actedResult(
    context,
    choice,
    closing.cases.map(({ employeeId }) => employeeId),
    `Closed. ${closingOutcome(closing)}\nTo take it back: ssnv cases reopen ID --reason TEXT`,
  );
}
