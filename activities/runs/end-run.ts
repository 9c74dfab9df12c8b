import { log } from '@temporalio/activity';
import { followUpOf } from '../../domain/jobs.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import type { EndState, StepFailure } from '../../domain/runs/run.ts';
import { enter, park, RunEnded } from '../../store/ledger/fence.ts';
import { endStateOf } from '../../store/ledger/run-seals.ts';
import { closeRun } from '../../store/ledger/run-lifecycle.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { Services } from '../services.ts';
import { acknowledgeIfDelivered } from './deliver.ts';
import { fenceFor } from './step.ts';
import { tidyUp } from './tidy-up.ts';

export function parkRun({ ledger }: Services, runId: string, failure: StepFailure): Promise<void> {
  return park(ledger, fenceFor(runId), failure);
}

interface Ended {
  /** The ledger decides it, so it may not be the state that was wanted. */
  readonly state: EndState;
  /** Whether its job's follow-up is due. The name is in recorded histories. */
  readonly awaitsUpload: boolean;
}

export async function endRun(services: Services, runId: string, wanted: EndState): Promise<Ended> {
  const { ledger } = services;
  if (!(await getRun(ledger, runId)).endedAt) {
    const entered = await enter(ledger, fenceFor(runId)).catch((error: unknown) => {
      // It ended this instant by another hand. The next attempt finds it so.
      throw error instanceof RunEnded ? new Problem(error.message, { transient: true }) : error;
    });
    await acknowledgeIfDelivered(services, entered);
    const run = await getRun(ledger, runId);
    await tidyUp(services, run, endStateOf(run, wanted)).catch((error: unknown) => {
      log.warn('Could not remove the files of an ended run; the worker will keep trying', {
        runId,
        cause: asProblem(error).message,
      });
    });
  }
  const ended = await closeRun(ledger, runId, wanted);
  return { state: ended.state as EndState, awaitsUpload: followUpOf(ended) !== null };
}
