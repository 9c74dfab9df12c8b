// What can be known about a start or a decision before anyone signs it. This only spares people a
// pointless signature: the worker still judges every request for itself.
import { judge, type Refusal } from '../../domain/runs/approval.ts';
import { whyNotApprovable, type Staff } from '../../domain/runs/approvers.ts';
import type { Clock, Job, Plan } from '../../domain/runs/job.ts';
import type { Decision } from '../../domain/runs/messages.ts';
import type { Run } from '../../domain/runs/run.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { requireUnclaimed } from '../../store/ledger/run-lifecycle.ts';
import { runClaiming } from '../../store/ledger/runs.ts';
import { workflowStatus } from '../../store/temporal/lost-runs.ts';
import { isClosed } from '../../store/temporal/statuses.ts';
import type { ActionContext } from '../context.ts';
import { listPeople } from '../people/roster.ts';

export async function staffOf(context: ActionContext): Promise<Staff> {
  return { people: await listPeople(context), approval: context.settings.approval };
}

/** Throws the problem with which the worker would refuse to open the run. */
export async function requireStartable(
  context: ActionContext,
  job: Job,
  { claim }: Plan,
): Promise<void> {
  // A job's own settings are not published, so no other machine can tell whether they are missing.
  if (!context.lacks['workers-home']) job.requireSettings?.(context.settings);
  if (claim === null) return;
  const holder = await runClaiming(context.ledger, claim);
  if (holder && !(await isAboutToBeEnded(context, holder)))
    await requireUnclaimed(context.ledger, claim);
}

/** The worker ends a run whose workflow is gone before it opens the next, which frees the claim. */
async function isAboutToBeEnded(context: ActionContext, run: Run): Promise<boolean> {
  if (run.endedAt) return false;
  const status = await workflowStatus(await context.temporal(), run);
  return isClosed(status) || status === 'NOT_FOUND';
}

export async function startWarnings(
  context: ActionContext,
  job: Job,
  plan: Plan,
  clock: Clock,
  starter: string,
): Promise<string[]> {
  const aboutApproval =
    job.needsApproval && !context.lacks.terms && whyNotApprovable(await staffOf(context), starter);
  return [...(job.warnings?.(plan, clock) ?? []), ...(aboutApproval ? [aboutApproval] : [])];
}

/** Why the workflow would refuse this person's decision on a run that is waiting, if that is known. */
export async function foreseenRefusal(
  context: ActionContext,
  run: Run,
  signer: string,
  { verdict, digest }: Pick<Decision, 'verdict' | 'digest'>,
): Promise<Refusal | undefined> {
  const { people, approval } = await staffOf(context);
  const isApproving = verdict === 'approve';
  if (people.find(({ name }) => name === signer)?.roles.includes('approver') === false)
    return 'not-an-approver';
  if (isApproving && run.startedBy === signer && !approval.allowOwnRun) return 'own-run';
  if (digest !== run.summary?.digest) return 'other-digest';
  if (run.verdict) return run.verdict === 'expired' ? 'expired' : 'already-decided';
  return isApproving && (await hasApproved(context, run, signer)) ? 'already-approved' : undefined;
}

/** The signatures are checked, because an approval by a key that was since replaced does not count. */
async function hasApproved(
  { ledger, settings: { people, desk } }: ActionContext,
  run: Run,
  name: string,
): Promise<boolean> {
  const ballot = {
    runId: run.id,
    workflowId: run.workflowId,
    digest: run.summary?.digest ?? null,
    approvalsNeeded: run.approvalsNeeded,
    barred: null,
    people,
    desk,
  };
  for (const earlier of await acceptedDecisions(ledger, run.id))
    if ((await judge(ballot, earlier)).signer === name) return true;
  return false;
}
