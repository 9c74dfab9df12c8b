import type { TimingRequest } from '../../../domain/verification/schedule-inputs.ts';
import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { setSchedule } from '../../../office/verification/schedule.ts';
import { scheduleResult } from '../../schedule-result.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: CommonOptions & TimingRequest,
): Promise<Result> {
  return scheduleResult(session, options, (context) => setSchedule(context, options, kind));
}
