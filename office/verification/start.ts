import { checkPeriod, periodAt } from '../../domain/calendar.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { MONTHLY_INPUTS } from '../../domain/verification/inputs.ts';
import { FULL_EXPORT, MONTHLY } from '../../domain/verification/job.ts';
import type { Office } from '../office.ts';
import type { RequestFor } from '../request.ts';
import { startRun } from '../runs/start.ts';

export function startMonthly(
  office: Office,
  { period: asked }: RequestFor<typeof MONTHLY_INPUTS>,
): Promise<Run> {
  const [now, { timeZone }] = [new Date(), office.settings];
  const period = asked ?? periodAt(now, timeZone);
  checkPeriod(period, now, timeZone);
  if (period > periodAt(now, timeZone)) {
    office.caller.warn(
      `${period} is not over. Once this run completes, the schedule will skip that period, and its later changes will wait a month more.`,
    );
  }
  return startRun(office, { kind: MONTHLY.kind, period });
}

export function startFullExport(office: Office): Promise<Run> {
  return startRun(office, { kind: FULL_EXPORT.kind });
}
