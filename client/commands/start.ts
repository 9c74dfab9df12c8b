import type { Job } from '../../domain/runs/job.ts';
import type { RequestFor } from '../../office/request.ts';
import { startJob } from '../../office/starts.ts';
import { runResult } from '../run-result.ts';
import type { Session } from '../session.ts';
import type { Result, WaitOptions } from '../terminal/result.ts';

export async function run<Started extends Job>(
  session: Session,
  job: Started,
  given: RequestFor<Started['inputs']> & WaitOptions,
): Promise<Result> {
  const context = await session.context(given);
  return runResult(session, context, await startJob(context, job, given), given);
}
