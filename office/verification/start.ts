import { checkPeriod, periodAt } from '../../domain/calendar.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { MONTHLY_INPUTS } from '../../domain/verification/inputs.ts';
import { CHANGES, FULL_EXPORT, MONTHLY } from '../../domain/verification/job.ts';
import type { ActionContext } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { startRun } from '../runs/start.ts';

export function startMonthly(
  context: ActionContext,
  { period: asked }: RequestFor<typeof MONTHLY_INPUTS>,
): Promise<Run> {
  const now = new Date();
  const { timeZone } = context.settings;
  const period = asked ?? periodAt(now, timeZone);
  checkPeriod(period, now, timeZone);
  if (period > periodAt(now, timeZone)) {
    context.caller.warn(
      `${period} is not over. Once this run completes, the schedule will skip that period, and its later changes will wait a month more.`,
    );
  }
  return startRun(context, { kind: MONTHLY.kind, period });
}

export function startChanges(context: ActionContext): Promise<Run> {
  return startRun(context, { kind: CHANGES.kind });
}

export function startFullExport(context: ActionContext): Promise<Run> {
  return startRun(context, { kind: FULL_EXPORT.kind });
}
