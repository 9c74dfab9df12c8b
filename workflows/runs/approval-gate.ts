import { CancellationScope, condition, setHandler } from '@temporalio/workflow';
import type { ApprovalTerms } from '../../domain/runs/approval.ts';
import { readDecision } from '../../domain/runs/messages.ts';
import type { Verdict } from '../../domain/runs/run.ts';
import { bookkeeping, notice } from '../activities.ts';
import { inBackground, type Background } from '../background.ts';
import { decisionSignal } from '../definitions.ts';
import { bestEffort } from '../failures.ts';
import { Overdue } from './park-and-retry.ts';
import type { RunHandle } from './run.ts';

/**
 * Handles every decision from now until the run ends, so that one that comes too early or too late
 * is refused and the refusal is stored. Returns a function that asks for approval of a digest and
 * waits for the verdict.
 */
export function approvalGate(run: RunHandle): (digest: string) => Promise<Verdict> {
  const { approvalsNeeded, barred, remindEvery, expireAfter } = run.approval;
  let terms: ApprovalTerms = { runId: run.id, digest: null, approvalsNeeded, barred };
  let verdict: Verdict | null = null;
  const decided = (): boolean => verdict !== null;
  const expire = (): Promise<Verdict> => bookkeeping('Expire the run').expireRun(terms);

  setHandler(decisionSignal, async (payload) => {
    // An error in a signal handler would fail the workflow, so none may escape. The handler cannot
    // be cancelled, so that the sender gets an answer even if the run is cancelled meanwhile.
    await bestEffort(
      CancellationScope.nonCancellable(async () => {
        const reached = await bookkeeping('Judge a decision').judgeDecision(
          terms,
          readDecision(payload),
        );
        verdict ??= reached;
      }),
    );
  });

  return async (digest) => {
    terms = { ...terms, digest };
    try {
      // This step emails the approvers, and parks if the mail server is down. A verdict ends that
      // wait, because approvers who have already decided need no email.
      await run.step('request-approval', (steps) => steps.requestApproval(run.id, expireAfter), {
        retryWhen: decided,
        giveUpAt: Date.now() + expireAfter,
      });
    } catch (error) {
      if (!(error instanceof Overdue)) throw error;
      return expire();
    }

    // The time to decide counts from when the approvers were asked, as their email says.
    const deadline = Date.now() + expireAfter;
    run.show('awaiting-approval', {
      waitingFor: `a signed decision, until ${new Date(deadline).toISOString()}`,
    });
    const standing = await bookkeeping('Look for an earlier verdict').standingVerdict(terms);
    verdict ??= standing;

    let reminder: Background | undefined;
    while (
      deadline - Date.now() > remindEvery &&
      !(await condition(decided, remindEvery, { summary: 'Until the next reminder' }))
    ) {
      reminder?.cancel();
      reminder = inBackground(() => notice('Remind the approvers').remindApprovers(run.id));
    }
    await condition(decided, Math.max(1, deadline - Date.now()), {
      summary: 'Until the run expires',
    });
    reminder?.cancel();

    // A decision may still be being judged when the deadline passes. `expire` returns whichever
    // verdict reached the ledger first.
    return verdict ?? expire();
  };
}
