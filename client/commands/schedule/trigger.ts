import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { triggerSchedule } from '../../../office/verification/schedule.ts';
import { runResult } from '../../run-result.ts';
import { Session } from '../../session.ts';
import type { Result, WaitOptions } from '../../terminal/result.ts';

export async function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: WaitOptions,
): Promise<Result> {
  const context = await session.context(options);
  return runResult(session, context, await triggerSchedule(context, kind), options);
}
