import type { CommonOptions, Result } from '../../result.ts';
import { setPaused } from '../../schedule.ts';
import type { Session } from '../../session.ts';

export function run(session: Session, options: CommonOptions): Promise<Result> {
  return setPaused(session, false, options);
}
