import { runToShow } from '../current-run.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';
import type { WaitOptions } from '../start-run.ts';
import { runResult } from '../views/run-status.ts';

export async function run(session: Session, runId: string, options: WaitOptions): Promise<Result> {
  return runResult(session, await runToShow(session, runId), options);
}
