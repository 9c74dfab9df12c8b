import { condition, setHandler } from '@temporalio/workflow';
import type { Steps } from '../activities/index.ts';
import type { StepPolicy } from '../activities/open-run.ts';
import type { StepName } from '../domain/run.ts';
import { bookkeeping, notices, stepsUnder } from './activities.ts';
import { inBackground } from './background.ts';
import { retrySignal } from './definitions.ts';
import { causeOf, isStepFailure } from './failures.ts';

/** Runs a step until it succeeds. When its retries run out, the run parks until ops retry it. */
export type Step = <T>(
  name: StepName,
  work: (steps: Steps) => Promise<T>,
  alsoRetryWhen?: () => boolean,
) => Promise<T>;

export function parkAndRetry(runId: string, policy: StepPolicy): Step {
  const steps = stepsUnder(policy);
  let retryAsked = false;
  setHandler(retrySignal, () => void (retryAsked = true));

  return async (step, work, alsoRetryWhen = () => false) => {
    for (;;) {
      const reasonWasSpent = alsoRetryWhen();
      try {
        return await work(steps);
      } catch (error) {
        if (!isStepFailure(error)) throw error;
        const failure = { step, message: causeOf(error) };
        retryAsked = false;

        // The alert and the ledger entry do not wait for each other: either server may be
        // the fault.
        const alert = inBackground(() => notices.alertOps(runId, failure));
        await alert.headStart();
        await bookkeeping.parkRun(runId, failure);
        await condition(() => retryAsked || (!reasonWasSpent && alsoRetryWhen()));
        alert.cancel();
      }
    }
  };
}
