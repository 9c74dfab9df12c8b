import { LIST_RUNS } from '../../domain/actions.ts';
import { Problem, UsageProblem } from '../../domain/problem.ts';
import type { DeliveredFile } from '../../domain/runs/delivered-file.ts';
import type { Run } from '../../domain/runs/run.ts';
import { UPLOAD_INPUTS } from '../../domain/verification/inputs.ts';
import { VERIFICATION_KINDS } from '../../domain/verification/job.ts';
import { type Removal, REMOVED_FROM_OUTBOX, stageOf } from '../../domain/verification/uploads.ts';
import { mention, say } from '../../domain/wording.ts';
import { auditTrail } from '../../store/ledger/audit.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { getRun } from '../../store/ledger/runs.ts';
import { followUpStart } from '../../workflows/definitions.ts';
import type { ActionContext } from '../context.ts';
import { awaitAnswer, requireWorker } from '../waiting.ts';

const REMOVAL_PATIENCE_MS = 15_000;

/**
 * Returns a run whose files have been delivered, and the file that `--part` names. Without
 * `--part`, it returns all of the run's files.
 */
export async function filesForSsa(
  context: ActionContext,
  runId: string,
  part: string | undefined,
): Promise<{ run: Run; files: DeliveredFile[] }> {
  const { ledger } = context;
  const run = await getRun(ledger, runId);
  if (!run.finalAt || !VERIFICATION_KINDS.includes(run.kind)) {
    throw new Problem(
      `${runId} has no file for SSA: it is ${run.state === 'completed' ? 'a run that had none to write' : run.state}.`,
      { next: say`See which runs have one: ${LIST_RUNS}` },
    );
  }
  const all = await filesOf(ledger, runId);
  const files = all.filter((file) => part === undefined || file.part === Number(part));
  if (files.length === 0)
    throw new UsageProblem(`${runId} has no part ${part}.`, {
      next: say`Give ${mention(UPLOAD_INPUTS.part)} a number from 1 to ${all.length}.`,
    });
  await context.temporal();
  await requireWorker(context);
  return { run, files };
}

/**
 * Tells the run's follow-up to check its files again, and waits for it to remove those that no
 * longer need uploading from the outbox.
 */
export async function followUpOn(context: ActionContext, run: Run): Promise<Removal> {
  const temporal = await context.temporal();
  const { taskQueue } = context.settings.temporal;
  await temporal.call((client) =>
    client.workflow.signalWithStart('followUp', followUpStart(run, taskQueue)),
  );
  return awaitRemoval(context, run.id);
}

/** Waits a short while for the worker to remove the run's files that no longer need uploading. */
export async function awaitRemoval(context: ActionContext, runId: string): Promise<Removal> {
  const { ledger } = context;
  const onceCleared = async (): Promise<DeliveredFile[] | undefined> => {
    const spent = (await filesOf(ledger, runId)).filter((file) => stageOf(file) !== 'to-upload');
    return spent.every(({ removedAt }) => removedAt) ? spent : undefined;
  };
  const spent = await awaitAnswer(context, '', onceCleared, REMOVAL_PATIENCE_MS).catch(() => null);
  if (!spent) return 'still-there';
  const deleted = (await auditTrail(ledger, runId))
    .filter(({ event }) => event === REMOVED_FROM_OUTBOX)
    .map(({ detail }) => detail);
  return spent.every(({ path }) => deleted.includes(path)) ? 'deleted' : 'not-found';
}
