import { log } from '@temporalio/activity';
import { followUpOf } from '../../domain/jobs.ts';
import { asProblem, Problem } from '../../domain/problem.ts';
import type { EndState } from '../../domain/runs/run.ts';
import { enter, RunEnded } from '../../store/ledger/fence.ts';
import { endStateOf } from '../../store/ledger/run-seals.ts';
import { closeRun } from '../../store/ledger/run-lifecycle.ts';
import { getRun } from '../../store/ledger/runs.ts';
import type { Services } from '../services.ts';
import { acknowledgeIfDelivered } from './deliver.ts';
import { fenceFor } from './step.ts';
import { tidyUp } from './tidy-up.ts';

interface Ended {
  /**
   * The state in which the run ended. The ledger decides this, so it may differ from the state that
   * the workflow asked for.
   */
  readonly state: EndState;
  /**
   * Whether the job's follow-up must start. Stored workflow histories use this field's name, so it
   * cannot change.
   */
  readonly awaitsUpload: boolean;
}

export async function endRun(services: Services, runId: string, wanted: EndState): Promise<Ended> {
  const { ledger } = services;
  if (!(await getRun(ledger, runId)).endedAt) {
    const entered = await enter(ledger, fenceFor(runId)).catch((error: unknown) => {
      // Something else has just ended the run. The error is made transient, so that the next
      // attempt finds the run ended and returns its state.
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
