import { randomBytes } from 'node:crypto';
import type { WorkflowHandle } from '@temporalio/client';
import { startPurpose } from '../../documents/runs/decision.ts';
import { jobOf } from '../../domain/jobs.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run, RunSubject, SubjectWithInput } from '../../domain/runs/run.ts';
import { startStatement } from '../../domain/runs/signatures.ts';
import type { PackedInput } from '../../store/ledger/inputs.ts';
import { runOfWorkflow } from '../../store/ledger/runs.ts';
import { isClosed } from '../../store/temporal/statuses.ts';
import type { RunOutcome } from '../../workflows/definitions.ts';
import { withHandover } from '../handover.ts';
import type { ActionContext, Caller, Signer } from '../context.ts';
import { awaitAnswer, requireWorker } from '../waiting.ts';
import { requireStartable, startWarnings } from './foresee.ts';

/**
 * Signs and starts a run's workflow, and returns the run that it opens. Every refusal and warning that
 * can be known comes before the signature. `file` never passes through Temporal.
 */
export async function startRun<Subject extends RunSubject>(
  context: ActionContext,
  subject: Subject,
  file?: Buffer,
): Promise<Run> {
  const { kind, ...request } = subject;
  const {
    timeZone,
    temporal: { taskQueue },
  } = context.settings;
  const job = jobOf(subject);
  const clock = { now: new Date(), scheduledAt: null, timeZone };
  const plan = job.plan(subject, clock);
  const { label, period } = plan;
  const signer = await context.caller.signerAs();
  const temporal = await context.temporal();
  await requireWorker(context);
  await requireStartable(context, job, plan);
  await warnFirst(
    context.caller,
    signer,
    await startWarnings(context, job, plan, clock, signer.name),
  );

  const workflowId = [kind, period, `by-hand-${randomBytes(6).toString('hex')}`]
    .filter(Boolean)
    .join('-');
  const options = {
    workflowId,
    taskQueue,
    staticSummary: `${job.title}, ${label}`,
    args: [
      {
        ...request,
        signed: await signer.sign(
          startStatement(workflowId, subject),
          startPurpose(job, plan, context.settings),
        ),
      },
    ],
  };
  return withHandover(context, workflowId, file, async () =>
    runOpenedBy(
      context,
      await temporal.call((client) => client.workflow.start(job.workflowType, options)),
    ),
  );
}

/**
 * Like `startRun`, for input that has already been read from a file. The signature also covers the
 * input's hash.
 */
export function startRunWithInput<Subject extends SubjectWithInput>(
  context: ActionContext,
  subject: Omit<Subject, 'input'>,
  { content, hash }: PackedInput,
): Promise<Run> {
  return startRun(context, { ...subject, input: hash } as Subject, content);
}

/** Gives the warnings, and asks once whether to go on. A script is warned, and not asked. */
async function warnFirst(
  caller: Caller,
  signer: Signer,
  warnings: readonly string[],
): Promise<void> {
  for (const warning of warnings) caller.warn(warning);
  if (warnings.length === 0 || signer.showsWarnings || !caller.askYesOrNo) return;
  const goesOn = await caller.askYesOrNo({
    background: 'Nothing has been started yet.',
    question: 'Start it anyway?',
    yes: 'Yes, start it',
    no: 'No',
  });
  if (!goesOn) throw new Problem('Nothing was started.');
}

async function runOpenedBy(context: ActionContext, workflow: WorkflowHandle): Promise<Run> {
  const ledger = context.ledger;
  const temporal = await context.temporal();
  const look = async (): Promise<Run | RunOutcome | undefined> => {
    // Temporal is asked before the ledger. In the other order, a short run could open and end
    // between the two questions, and would seem never to have opened.
    const { status } = await temporal.call(() => workflow.describe());
    const run = await runOfWorkflow(ledger, workflow.workflowId);
    return run || !isClosed(status.name) ? run : ((await workflow.result()) as RunOutcome);
  };
  const opened = await awaitAnswer(context, 'The start was withdrawn.', look).catch(
    async (error: unknown) => {
      await temporal.call(() => workflow.terminate('No worker took it up')).catch(() => undefined);
      throw error;
    },
  );
  if ('id' in opened) return opened;
  throw opened.state === 'refused'
    ? Problem.from(opened.problem, opened.message)
    : new Problem('The run did not open.');
}
