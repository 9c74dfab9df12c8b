import { scheduleBlocks } from '../../../documents/verification/schedule.ts';
import { setSchedule } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly day: string; readonly time: string },
): Promise<Result> {
  const context = await session.context(options);
  const schedule = await setSchedule(context, options);
  return { json: schedule, text: scheduleBlocks(schedule, context.settings.timeZone) };
}
