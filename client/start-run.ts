import { randomBytes } from 'node:crypto';
import { Problem } from '../domain/problem.ts';
import type { RunKind } from '../domain/run.ts';
import { signStatement, startStatement } from '../domain/signatures.ts';
import { runOfWorkflow } from '../store/ledger/runs.ts';
import type { RunOutcome } from '../workflows/definitions.ts';
import type * as workflows from '../workflows/index.ts';
import { signingKey } from './identity.ts';
import type { CommonOptions, Result } from './result.ts';
import type { Session } from './session.ts';
import { runResult } from './views/run-status.ts';
import { awaitAnswer, requireWorker } from './waiting.ts';

export interface WaitOptions extends CommonOptions {
  readonly wait?: boolean;
}

interface Start {
  readonly workflowType: keyof typeof workflows;
  readonly kind: RunKind;
  readonly period?: string;
}

/** Signs and starts a run's workflow, and reports the run that it opens or why it opened none. */
export async function startRun(
  session: Session,
  { workflowType, kind, period }: Start,
  options: WaitOptions,
): Promise<Result> {
  const { privateKey } = await signingKey(session, options, 'operator');
  const [ledger, temporal] = await Promise.all([session.ledger(), session.temporal()]);
  await requireWorker(session);

  const workflowId = [kind, period, `by-hand-${randomBytes(4).toString('hex')}`]
    .filter(Boolean)
    .join('-');
  const signed = signStatement(startStatement(workflowId, kind, period ?? null), privateKey);
  const { taskQueue } = session.settings.temporal;
  const handle = await temporal.call((client) =>
    client.workflow.start(workflowType, { workflowId, taskQueue, args: [{ period, signed }] }),
  );

  const opened = await awaitAnswer(session, 'The start was withdrawn.', async () => {
    const run = await runOfWorkflow(ledger, workflowId);
    if (run || (await temporal.call(() => handle.describe())).status.name === 'RUNNING') return run;
    return (await runOfWorkflow(ledger, workflowId)) ?? ((await handle.result()) as RunOutcome);
  }).catch(async (error: unknown) => {
    await temporal.call(() => handle.terminate('No worker took it up')).catch(() => undefined);
    throw error;
  });
  if (!('id' in opened))
    throw new Problem(opened.state === 'refused' ? opened.message : 'The run did not open.');
  return runResult(session, opened, options);
}
