import { condition, patched, setHandler } from '@temporalio/workflow';
import type { Steps } from '../../activities/index.ts';
import type { StepPolicy } from '../../activities/runs/open-run.ts';
import { STEPS, type StepName } from '../../domain/runs/run.ts';
import { bookkeeping, notice, stepsUnder } from '../activities.ts';
import { inBackground } from '../background.ts';
import { retrySignal } from '../definitions.ts';
import { causeOf, isStepFailure, problemOf } from '../failures.ts';
import type { ShowStatus } from '../status.ts';

/** Runs a step until it succeeds. When its retries run out, the run parks until ops retry it. */
export type Step = <T>(
  name: StepName,
  work: (steps: Steps) => Promise<T>,
  parking?: Parking,
) => Promise<T>;

/** The ways in which a parked step can stop waiting, other than a retry by ops. */
interface Parking {
  readonly retryWhen?: () => boolean;
  /** If the run is parked at this time, the step throws `Overdue`. */
  readonly giveUpAt?: number;
}

export class Overdue extends Error {}

export function parkAndRetry(runId: string, policy: StepPolicy, show: ShowStatus): Step {
  let retryAsked = false;
  setHandler(retrySignal, () => void (retryAsked = true));

  return async (step, work, { retryWhen = () => false, giveUpAt } = {}) => {
    const steps = stepsUnder(policy, STEPS[step].doing);
    for (;;) {
      show(STEPS[step].state, { step });
      const reasonWasSpent = retryWhen();
      try {
        return await work(steps);
      } catch (error) {
        if (!isStepFailure(error)) throw error;
        const failure = { step, message: causeOf(error), problem: problemOf(error) };
        retryAsked = false;

        // The email to ops gets only a short head start on the write to the ledger. Neither depends
        // on the other, because the step may have failed on the mail server or on the database.
        const alert = inBackground(() =>
          notice(`Tell ops that ${step} failed`).alertOps(runId, failure),
        );
        await alert.headStart();
        show('needs-attention', {
          step,
          waitingFor: `ops to fix the cause and run \`ssnv retry ${runId}\``,
        });
        await bookkeeping(`Park the run at ${step}`).parkRun(runId, failure);
        const resumed = await waitFor(
          () => retryAsked || (!reasonWasSpent && retryWhen()),
          giveUpAt,
        );
        alert.cancel();
        if (!resumed) throw new Overdue();
      }
    }
  };
}

async function waitFor(isMet: () => boolean, deadline: number | undefined): Promise<boolean> {
  if (deadline !== undefined && patched('parked-run-expires'))
    return condition(isMet, Math.max(1, deadline - Date.now()), {
      summary: 'Until the run expires',
    });
  await condition(isMet);
  return true;
}
