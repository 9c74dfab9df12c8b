import { scheduleReportBlocks } from '../../../documents/verification/schedule.ts';
import type { TimingRequest } from '../../../domain/verification/schedule-inputs.ts';
import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { setSchedule } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: CommonOptions & TimingRequest,
): Promise<Result> {
  const context = await session.context(options);
  const schedule = await setSchedule(context, options, kind);
  return { json: schedule, text: scheduleReportBlocks(schedule, context.settings.timeZone) };
}
