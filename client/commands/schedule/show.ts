import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { showSchedule } from '../../../office/verification/schedule-status.ts';
import { scheduleResult } from '../../schedule-result.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: CommonOptions,
): Promise<Result> {
  return scheduleResult(session, options, (context) => showSchedule(context, kind));
}
