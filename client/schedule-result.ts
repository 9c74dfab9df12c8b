import { scheduleReportBlocks } from '../documents/verification/schedule.ts';
import type { ScheduleReport } from '../domain/verification/schedule.ts';
import type { ActionContext } from '../office/context.ts';
import type { Session } from './session.ts';
import type { CommonOptions, Result } from './terminal/result.ts';

/** Performs an action on a schedule, and reports where the schedule then stands. */
export async function scheduleResult(
  session: Session,
  options: CommonOptions,
  action: (context: ActionContext) => Promise<ScheduleReport>,
): Promise<Result> {
  const context = await session.context(options);
  const schedule = await action(context);
  return { json: schedule, text: scheduleReportBlocks(schedule, context.settings.timeZone) };
}
