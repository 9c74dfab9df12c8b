import { runToShow } from '../../office/runs/current-run.ts';
import { runResult } from '../run-result.ts';
import { Session } from '../session.ts';
import type { Result, WaitOptions } from '../terminal/result.ts';

export async function run(session: Session, runId: string, options: WaitOptions): Promise<Result> {
  const context = await session.context(options);
  return runResult(session, context, await runToShow(context, runId), options);
}
