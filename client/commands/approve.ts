import { decisionResult, type DecideOptions } from '../decide.ts';
import { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export function run(
  session: Session,
  runId: string,
  options: Omit<DecideOptions, 'reason'>,
): Promise<Result> {
  return decisionResult(session, runId, 'approve', options);
}
