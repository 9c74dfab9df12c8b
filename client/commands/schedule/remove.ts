import { scheduleRemovedBlocks } from '../../../documents/verification/schedule.ts';
import type { ScheduleKind } from '../../../domain/verification/schedule.ts';
import { removeSchedule } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  kind: ScheduleKind | undefined,
  options: CommonOptions,
): Promise<Result> {
  const { id, removed } = await removeSchedule(await session.context(options), kind);
  return { json: { id, removed: true }, text: scheduleRemovedBlocks(removed) };
}
