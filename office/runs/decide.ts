import { randomUUID } from 'node:crypto';
import { WorkflowNotFoundError } from '@temporalio/client';
import { decisionPurpose } from '../../documents/runs/decision.ts';
import { jobOf } from '../../domain/jobs.ts';
import { Problem } from '../../domain/problem.ts';
import type { Refusal } from '../../domain/runs/approval.ts';
import type { REJECT_INPUTS } from '../../domain/runs/inputs.ts';
import type { Decision } from '../../domain/runs/messages.ts';
import { unalteredRun, type Run } from '../../domain/runs/run.ts';
import { decisionStatement } from '../../domain/runs/signatures.ts';
import { typedText } from '../../domain/typed-text.ts';
import { say } from '../../domain/wording.ts';
import { answerTo } from '../../store/ledger/decisions.ts';
import { laterAlerts } from '../../store/ledger/later-alerts.ts';
import { getRun } from '../../store/ledger/runs.ts';
import { decisionSignal } from '../../workflows/definitions.ts';
import type { ActionContext, Signer } from '../context.ts';
import type { RequestFor } from '../request.ts';
import { awaitAnswer, awaitRun, requireWorker } from '../waiting.ts';
import { currentRun, lostRunProblem, runToSignal } from './current-run.ts';
import { foreseenRefusal } from './foresee.ts';

const NOT_SENT = 'The decision was not sent.';

/**
 * An approval or a rejection. If it gives a `digest`, it is refused unless the run has that digest.
 * Otherwise it applies to the run's current digest.
 */
export interface Choice extends Partial<RequestFor<typeof REJECT_INPUTS>> {
  readonly verdict: Decision['verdict'];
  /** Called immediately before signing. It can throw to stop the decision from being sent. */
  readonly confirm?: (run: Run, signer: string) => Promise<void>;
}

export interface Decided {
  readonly run: Run;
  readonly signer: string;
  /** Null when the workflow accepted the decision. */
  readonly refusal: Refusal | null;
}

/** Sends a signed decision, and waits for the workflow's answer. */
export async function decide(
  context: ActionContext,
  runId: string,
  choice: Choice,
): Promise<Decided> {
  const reason = choice.verdict === 'reject' ? typedText('reason', choice.reason ?? '') : '';
  if (choice.digest !== undefined && !/^[0-9a-f]{64}$/i.test(choice.digest)) {
    throw new Problem(
      "That is not this run's digest, which has 64 hexadecimal digits. Nothing was sent.",
      { next: say`Copy it whole from the email, or from: ${{ do: 'review', run: runId }}` },
    );
  }
  const before = unalteredRun(await runToSignal(context, runId, NOT_SENT));
  if (!jobOf(before).needsApproval) {
    throw new Problem(`${runId} needs no decision: it is a ${jobOf(before).title}.`, {
      next: say`See where it stands: ${{ do: 'see-run', run: runId }}`,
    });
  }
  const signer = await context.caller.signerAs('approver');
  const refusal =
    whyNotSend(before) ?? (await send(context, before, signer, { ...choice, reason }));
  if (refusal === null && choice.verdict === 'reject')
    await awaitRun(context, runId, 'The rejection is recorded.', () => false);
  return { run: await getRun(context.ledger, runId), signer: signer.name, refusal };
}

/**
 * Says why the run cannot take a decision, if it cannot. This uses the ledger, because Temporal
 * gives the same error for a closed workflow as for an unknown ID.
 */
function whyNotSend(run: Run): Refusal | undefined {
  if (run.state === 'expired' || run.state === 'cancelled') return run.state;
  if (run.endedAt || run.summary?.digest === null) return 'already-decided';
  return run.summary ? undefined : 'too-early';
}

async function send(
  context: ActionContext,
  run: Run,
  signer: Signer,
  choice: Choice & { readonly reason: string },
): Promise<Refusal | null> {
  await requireWorker(context, NOT_SENT);
  const digest = choice.digest?.toLowerCase() ?? run.summary?.digest ?? '';
  const { verdict, reason } = choice;
  // A person is not asked to confirm what will be refused. A script's decision is sent all the same,
  // so that the workflow records its refusal.
  if (signer.showsWarnings || choice.confirm) {
    const refusal = await foreseenRefusal(context, run, signer.name, { verdict, digest });
    if (refusal) return refusal;
  }
  if (verdict === 'approve')
    for (const alert of await laterAlerts(context.ledger, run)) context.caller.warn(alert);
  await choice.confirm?.(run, signer.name);

  const decision = {
    verdict,
    reason,
    requestId: randomUUID(),
    runId: run.id,
    digest,
    shown: run.selection?.shown,
  };
  const signed = await signer.sign(
    decisionStatement(run.workflowId, decision),
    decisionPurpose(run, decision, context.settings),
  );
  const { ledger } = context;
  const temporal = await context.temporal();
  try {
    await temporal.call((client) =>
      client.workflow.getHandle(run.workflowId).signal(decisionSignal, { ...decision, ...signed }),
    );
  } catch (error) {
    if (!(error instanceof WorkflowNotFoundError)) throw error;
    const refusal = whyNotSend(await currentRun(context, run.id));
    if (refusal) return refusal;
    throw lostRunProblem(run.id, NOT_SENT);
  }

  return awaitAnswer(
    context,
    'The decision was sent, and will be judged when a worker takes it up.',
    async () => {
      // The run is read before the answer. This decision may itself end the run, and in the other
      // order it could be mistaken for one that came too late.
      const now = await getRun(ledger, run.id);
      const answer = await answerTo(ledger, run.id, decision.requestId);
      return answer ? answer.refusal : whyNotSend(now);
    },
  );
}
