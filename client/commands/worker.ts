import { setFlagsFromString } from 'node:v8';
import { runWorker } from '../../worker/run-worker.ts';
import type { Result } from '../terminal/result.ts';
import type { Session } from '../session.ts';

export async function run(session: Session): Promise<Result> {
  // Few young objects survive here, so V8's helper threads would mostly spin, and take a core from
  // selection's second thread and the database.
  setFlagsFromString('--no-parallel-scavenge');
  // V8 may guess that employees are long-lived, and create them in its old generation. Each then keeps
  // its text alive until a full collection, which makes collecting five times as costly.
  setFlagsFromString('--no-allocation-site-pretenuring');
  await runWorker(session.home);
  // A step that did not stop in time may still hold a socket open, which would keep the process
  // alive.
  setTimeout(() => process.exit(), 200).unref();
  return { json: { stopped: true }, text: [] };
}
