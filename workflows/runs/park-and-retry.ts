import { condition, patched, setHandler, workflowInfo } from '@temporalio/workflow';
import type { Steps } from '../../activities/index.ts';
import type { StepPolicy } from '../../activities/runs/open-run.ts';
import { MOST_EVENTS_FOR_SLOW_TRIES, type ParkedWait } from '../../domain/runs/parking.ts';
import { STEPS, type StepFailure, type StepName } from '../../domain/runs/run.ts';
import { bookkeeping, stepsUnder } from '../activities.ts';
import { retrySignal } from '../definitions.ts';
import { causeOf, isStepFailure, problemOf } from '../failures.ts';
import type { ShowStatus } from '../status.ts';
import type { OpsAlerts } from './ops-alerts.ts';

/**
 * Runs a step until it succeeds. When its quick retries run out, the run parks. It then makes slow
 * tries by itself, each of one attempt, and stays parked while it does. If ops ask for a retry, it
 * leaves the parked state and starts over with quick retries.
 */
export type Step = <T>(
  name: StepName,
  work: (steps: Steps) => Promise<T>,
  parking?: Parking,
) => Promise<T>;

/** More ways in which a parked step can stop waiting. */
interface Parking {
  /** When this becomes true, it has the same effect as a retry by ops. */
  readonly retryWhen?: () => boolean;
  /** If the run is parked at this time and a last try fails too, the step throws `Overdue`. */
  readonly giveUpAt?: number;
}

export class Overdue extends Error {}

export function parkAndRetry(
  runId: string,
  policy: StepPolicy,
  show: ShowStatus,
  alerts: OpsAlerts,
): Step {
  let retryAsked = false;
  setHandler(retrySignal, () => void (retryAsked = true));

  return async (step, work, { retryWhen = () => false, giveUpAt } = {}) => {
    const { state, doing } = STEPS[step];
    const unpark = (): Promise<void> => bookkeeping(`Resume at ${step}`).unparkRun(runId);
    const trySlowly = (): ReturnType<typeof work> =>
      work(stepsUnder({ ...policy, attempts: 1 }, `${doing}, tried again while parked`));

    /** Tells ops and the ledger of a failed try, and returns how long to wait. */
    const park = async (failure: StepFailure, slowTries: number): Promise<ParkedWait | null> => {
      const willRetry =
        !failure.problem?.permanent && workflowInfo().historyLength < MOST_EVENTS_FOR_SLOW_TRIES;
      if (slowTries === 0) await alerts.failed(failure, willRetry);
      show('needs-attention', {
        step,
        waitingFor: willRetry
          ? `its next try, or \`ssnv retry ${runId}\``
          : `ops to fix the cause and run \`ssnv retry ${runId}\``,
      });
      const wait = await bookkeeping(`Park the run at ${step}`).parkRun(
        runId,
        failure,
        willRetry ? slowTries : null,
      );
      // In a history from 0.2.0 or earlier, `parkRun` returned nothing and the run set no timer.
      if (!wait || !patched('parked-run-heals')) return null;
      if (slowTries > 0) alerts.stillFailing(failure, willRetry, wait.remindEvery);
      return wait;
    };

    let slowTries = 0;
    for (;;) {
      const reasonWasSpent = retryWhen();
      const isAsked = (): boolean => retryAsked || (!reasonWasSpent && retryWhen());
      let failure: StepFailure;
      try {
        if (slowTries === 0) show(state, { step });
        // Whoever asks for a retry during a slow try is waiting to see the run move.
        const result = await (slowTries === 0
          ? work(stepsUnder(policy, doing))
          : meanwhile(trySlowly(), isAsked, unpark));
        alerts.succeeded();
        return result;
      } catch (error) {
        if (!isStepFailure(error)) throw error;
        failure = { step, message: causeOf(error), problem: problemOf(error) };
      }

      if (slowTries === 0) retryAsked = false;
      else if (isAsked()) {
        // Ops may have fixed the cause after this try began, so its failure says nothing.
        await unpark();
        slowTries = 0;
        continue;
      }

      const wait = await park(failure, slowTries);
      const remind = (every: number): void => alerts.stillFailing(failure, false, every);
      const wokenBy = await (wait
        ? waitWhileParked(wait, isAsked, remind, giveUpAt)
        : waitForOpsOnly(isAsked, giveUpAt));
      if (wokenBy === 'timer') {
        slowTries++;
        continue;
      }
      alerts.withdraw();
      if (wokenBy === 'deadline') throw new Overdue();
      if (wait) await unpark();
      slowTries = 0;
    }
  };
}

type WokenBy = 'request' | 'timer' | 'deadline';

async function waitWhileParked(
  { retryAfter, remindEvery }: ParkedWait,
  isAsked: () => boolean,
  remind: (every: number) => void,
  giveUpAt = Infinity,
): Promise<WokenBy> {
  const summary = retryAfter === null ? 'Until the next reminder' : 'Until the next try';
  while (!isAsked()) {
    const timeLeft = giveUpAt - Date.now();
    if (timeLeft <= 0) return 'deadline';
    if (await condition(isAsked, Math.min(retryAfter ?? remindEvery, timeLeft), { summary })) break;
    if (retryAfter !== null) return 'timer';
    remind(remindEvery);
  }
  return 'request';
}

/** How runs waited up to 0.2.0. The worker sends such a run one `retry`, which ends this wait. */
async function waitForOpsOnly(isAsked: () => boolean, giveUpAt?: number): Promise<WokenBy> {
  if (giveUpAt !== undefined && patched('parked-run-expires')) {
    const timeLeft = Math.max(1, giveUpAt - Date.now());
    const wasAsked = await condition(isAsked, timeLeft, { summary: 'Until the run expires' });
    return wasAsked ? 'request' : 'deadline';
  }
  await condition(isAsked);
  return 'request';
}

/** Waits for `work`. If `happens` becomes true before the work ends, it also calls `react`. */
async function meanwhile<T>(
  work: Promise<T>,
  happens: () => boolean,
  react: () => Promise<void>,
): Promise<T> {
  let isOver = false;
  void Promise.allSettled([work]).then(() => (isOver = true));
  await condition(() => isOver || happens());
  if (!isOver) await react();
  return work;
}
