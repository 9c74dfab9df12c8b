import { asProblem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { stuckFileEmail } from '../../documents/runs/emails.ts';
import { sendOnce } from '../send-mail.ts';
import type { Services } from '../services.ts';

/** Tells ops, once for each run, that a file could not be removed, and then rethrows the error. */
export async function alertStuckFile(services: Services, run: Run, error: unknown): Promise<never> {
  const occasion = { runId: run.id, workflowId: run.workflowId, name: 'file-stuck' };
  // A failure to send can be ignored: the removal will be tried again, and so will this email.
  await sendOnce(services, occasion, stuckFileEmail(run.id, asProblem(error).message)).catch(
    () => undefined,
  );
  throw error;
}
