import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { log } from '@temporalio/activity';
import { asProblem } from '../domain/problem.ts';
import type { EndState, Run, StepFailure } from '../domain/run.ts';
import { removeFromArchive } from '../store/files/archive.ts';
import { unlessMissing, withFileErrors } from '../store/files/file-errors.ts';
import { sha256OfFiles } from '../store/files/sha256.ts';
import { removeDrafts } from '../store/files/whole-file.ts';
import { enter, park } from '../store/ledger/fence.ts';
import { filesOf, forgetFiles } from '../store/ledger/files.ts';
import { closeRun, endStateOf, markTidied } from '../store/ledger/run-lifecycle.ts';
import { getRun } from '../store/ledger/runs.ts';
import type { Services } from './services.ts';
import { fenceFor } from './step.ts';

export function parkRun({ ledger }: Services, runId: string, failure: StepFailure): Promise<void> {
  return park(ledger, fenceFor(runId), failure);
}

/** Returns the state that the run really ended in, which the ledger decides. */
export async function endRun(
  services: Services,
  runId: string,
  wanted: EndState,
): Promise<EndState> {
  const { ledger } = services;
  const before = await getRun(ledger, runId);
  if (before.endedAt) return before.state as EndState;

  const run = await enter(ledger, fenceFor(runId));
  await tidyUp(services, run, endStateOf(run, wanted)).catch((error: unknown) => {
    log.warn('Could not remove the files of an ended run; the worker will keep trying', {
      runId,
      cause: asProblem(error).message,
    });
  });
  return (await closeRun(ledger, runId, wanted)).state as EndState;
}

/** A run that ends without completing must leave no file that could be uploaded. */
export async function tidyUp(
  { settings, ledger }: Services,
  run: Run,
  state: EndState,
): Promise<void> {
  if (state !== 'completed' && run.verdict === 'approved') {
    await withFileErrors(`remove the files of ${run.id}`, async () => {
      for (const { name, sha256 } of run.summary?.parts ?? []) {
        const path = join(settings.outbox, name);
        await removeDrafts(path);
        if ((await unlessMissing(sha256OfFiles(path))) === sha256) await rm(path, { force: true });
      }
      for (const { path } of await filesOf(ledger, run.id)) await rm(path, { force: true });
    });
    await forgetFiles(ledger, run.id);
    await removeFromArchive(settings.archive.folder, run.id);
  }
  await markTidied(ledger, run.id);
}
