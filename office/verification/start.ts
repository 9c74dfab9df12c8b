import { periodAt } from '../../domain/calendar.ts';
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
  const period = asked ?? periodAt(new Date(), context.settings.timeZone);
  return startRun(context, { kind: MONTHLY.kind, period });
}

export function startChanges(context: ActionContext): Promise<Run> {
  return startRun(context, { kind: CHANGES.kind });
}

export function startFullExport(context: ActionContext): Promise<Run> {
  return startRun(context, { kind: FULL_EXPORT.kind });
}
