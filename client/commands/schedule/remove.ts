import { SCHEDULE_REMOVED } from '../../../documents/verification/schedule.ts';
import { removeSchedule } from '../../../office/verification/schedule.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const { id } = await removeSchedule(await session.context(options));
  return { json: { id, removed: true }, text: SCHEDULE_REMOVED };
}
