import { checkPeriod, periodAt } from '../../../domain/calendar.ts';
import type { Result } from '../../result.ts';
import type { Session } from '../../session.ts';
import { startRun, type WaitOptions } from '../../start-run.ts';

export function run(
  session: Session,
  options: WaitOptions & { readonly period?: string },
): Promise<Result> {
  const { timeZone } = session.settings;
  const period = options.period ?? periodAt(new Date(), timeZone);
  checkPeriod(period, new Date(), timeZone);
  return startRun(
    session,
    { workflowType: 'monthlyVerification', kind: 'monthly', period },
    options,
  );
}
