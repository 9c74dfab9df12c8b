import type { Result } from '../../result.ts';
import type { Session } from '../../session.ts';
import { startRun, type WaitOptions } from '../../start-run.ts';

export function run(session: Session, options: WaitOptions): Promise<Result> {
  return startRun(session, { workflowType: 'fullExport', kind: 'full' }, options);
}
