import { runWorker } from '../../worker/run-worker.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';

export async function run(session: Session): Promise<Result> {
  await runWorker(session.home);
  return { json: { stopped: true }, text: [] };
}
