import { scheduleReportBlocks } from '../../../documents/verification/schedule.ts';
import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { setPaused } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: CommonOptions,
): Promise<Result> {
  const context = await session.context(options);
  const schedule = await setPaused(context, false, kind);
  return { json: schedule, text: scheduleReportBlocks(schedule, context.settings.timeZone) };
}
