import { getRun } from '../../store/ledger/runs.ts';
import { bestKnown } from '../current-run.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';
import type { WaitOptions } from '../start-run.ts';
import { runResult } from '../views/run-status.ts';

export async function run(session: Session, runId: string, options: WaitOptions): Promise<Result> {
  const recorded = await getRun(await session.ledger(), runId);
  const [current = recorded] = await bestKnown(session, [recorded]);
  return runResult(session, current, options);
}
