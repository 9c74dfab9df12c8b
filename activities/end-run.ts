import { join } from 'node:path';
import { log } from '@temporalio/activity';
import { asProblem, Problem } from '../domain/problem.ts';
import type { EndState, Run, StepFailure } from '../domain/run.ts';
import { removeFromArchive } from '../store/files/archive.ts';
import { removeDelivered } from '../store/files/outbox.ts';
import { removeDrafts } from '../store/files/whole-file.ts';
import { forgetArchiveEntries } from '../store/ledger/archive-entries.ts';
import { enter, park, RunEnded } from '../store/ledger/fence.ts';
import { filesOf, forgetFiles } from '../store/ledger/files.ts';
import { discardHandover } from '../store/ledger/handovers.ts';
import { closeRun, endStateOf, markTidied } from '../store/ledger/run-lifecycle.ts';
import { getRun } from '../store/ledger/runs.ts';
import type { Services } from './services.ts';
import { fenceFor } from './step.ts';

export function parkRun({ ledger }: Services, runId: string, failure: StepFailure): Promise<void> {
  return park(ledger, fenceFor(runId), failure);
}

interface Ended {
  /** The ledger decides it, so it may not be the state that was wanted. */
  readonly state: EndState;
  readonly awaitsUpload: boolean;
}

export async function endRun(services: Services, runId: string, wanted: EndState): Promise<Ended> {
  const { ledger } = services;
  if (!(await getRun(ledger, runId)).endedAt) {
    const run = await enter(ledger, fenceFor(runId)).catch((error: unknown) => {
      // It ended this instant by another hand. The next attempt finds it so.
      throw error instanceof RunEnded ? new Problem(error.message, { transient: true }) : error;
    });
    await tidyUp(services, run, endStateOf(run, wanted)).catch((error: unknown) => {
      log.warn('Could not remove the files of an ended run; the worker will keep trying', {
        runId,
        cause: asProblem(error).message,
      });
    });
  }
  const { state, kind, recordedAt } = await closeRun(ledger, runId, wanted);
  return { state: state as EndState, awaitsUpload: recordedAt !== null && kind !== 'zero-ssn' };
}

/** A run that ends without completing must leave no file that could be uploaded. */
export async function tidyUp(
  { settings, ledger }: Services,
  run: Run,
  state: EndState,
): Promise<void> {
  if (state !== 'completed' && run.verdict === 'approved') {
    // A write that was cut short is not in the ledger yet, and the outbox may have moved since one that is.
    const planned = (run.summary?.parts ?? []).map(({ name, sha256 }) => ({
      path: join(settings.outbox, name),
      sha256,
    }));
    for (const file of [...planned, ...(await filesOf(ledger, run.id))])
      await removeDelivered(file);
    await forgetFiles(ledger, run.id);
  }
  if (
    state !== 'completed' &&
    run.summary &&
    (run.verdict === 'approved' || run.kind === 'zero-ssn')
  ) {
    // A whole report in the drop box may be an earlier run's, so only drafts are removed there.
    for (const { name } of run.summary.parts)
      await removeDrafts(join(settings.zeroSsn.dropBox, name));
    await forgetArchiveEntries(ledger, run.id);
    await removeFromArchive(settings.archive.folder, run.id);
  }
  await discardHandover(ledger, run.workflowId);
  await markTidied(ledger, run.id);
}
