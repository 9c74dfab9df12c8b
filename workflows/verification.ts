import { patched } from '@temporalio/workflow';
import type { EndState } from '../domain/runs/run.ts';
import type { RunOutcome, StartRequest } from './definitions.ts';
import { bestEffort } from './failures.ts';
import { lookUntilSettled } from './feed.ts';
import { approvalGate } from './runs/approval-gate.ts';
import { withRun, type RunHandle } from './runs/run.ts';
import { wakeFollowUp } from './verification/follow-up.ts';

/** Sends SSA the employees whose name or SSN changed since they were last sent. */
export async function monthlyVerification(
  request: StartRequest & { readonly period?: string } = {},
): Promise<RunOutcome> {
  return withRun(
    { kind: 'monthly', period: request.period, signed: request.signed },
    (run) => verify(run, 'selectChangedEmployees'),
    wakeFollowUp,
  );
}

/** The same as a monthly run, but with no period, so it can run on any day and more than once. */
export async function changesVerification(request: StartRequest = {}): Promise<RunOutcome> {
  return withRun(
    { kind: 'changes', signed: request.signed },
    (run) => verify(run, 'selectChangedEmployees'),
    wakeFollowUp,
  );
}

/** Sends SSA every employee, whatever their employment status. */
export async function fullExport(request: StartRequest = {}): Promise<RunOutcome> {
  return withRun(
    { kind: 'full', signed: request.signed },
    (run) => verify(run, 'selectAllEmployees'),
    wakeFollowUp,
  );
}

async function verify(
  run: RunHandle,
  select: 'selectChangedEmployees' | 'selectAllEmployees',
): Promise<EndState> {
  const awaitApproval = approvalGate(run);

  // A feed that fails does not stop the run. Its review then says that changes may be missing.
  if (run.isScheduled && patched('look-at-feed-first')) await bestEffort(lookUntilSettled());

  const { digest } = await run.step('select', (steps) => steps[select](run.id));
  if (digest === null) {
    await run.step('notify', (steps) => steps.announceNothingToSend(run.id));
    return 'completed';
  }

  const verdict = await awaitApproval(digest);
  if (verdict !== 'approved') return verdict;

  await run.step('write', (steps) => steps.writeFiles(run.id, digest));
  await run.step('archive', (steps) => steps.archiveFiles(run.id, digest));
  await run.step('record', (steps) => steps.recordAsSent(run.id));
  await run.step('notify', (steps) => steps.announceFiles(run.id));
  return 'completed';
}
