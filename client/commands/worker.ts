import { tuneGarbageCollection } from '../../worker/garbage-collection.ts';
import { runWorker } from '../../worker/run-worker.ts';
import type { Result } from '../terminal/result.ts';
import type { Session } from '../session.ts';

export async function run(session: Session): Promise<Result> {
  tuneGarbageCollection();
  await runWorker(session.home);
  // A step that did not stop in time may still hold a socket open, which would keep the process
  // alive.
  setTimeout(() => process.exit(), 200).unref();
  return { json: { stopped: true }, text: [] };
}
