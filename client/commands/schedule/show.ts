import { scheduleBlocks } from '../../../documents/verification/schedule.ts';
import { showSchedule } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const schedule = await showSchedule(context);
  return { json: schedule, text: scheduleBlocks(schedule, context.settings.timeZone) };
}
