import { jobOf } from '../../domain/jobs.ts';
import { isSalted, noCounts, type Run } from '../../domain/runs/run.ts';
import type { RunStatus } from '../../domain/runs/status.ts';
import { listed } from '../../domain/settings/published.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { laterAlerts } from '../../store/ledger/later-alerts.ts';
import { refusedRecipients } from '../../store/ledger/mail-log.ts';
import { endCaveat, startCaveat } from '../../store/ledger/run-caveats.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import { publishedSettings } from '../../store/ledger/workers.ts';
import type { ActionContext } from '../context.ts';
import { bestKnown } from './current-run.ts';

export async function statusOf(context: ActionContext, run: Run): Promise<RunStatus> {
  const sql = context.ledger;
  const { id, workflowId, kind, state, period, step, summary, failure } = run;
  const approvals = (await acceptedDecisions(sql, id)).filter(
    ({ verdict }) => verdict === 'approve',
  );
  const refused = await refusedRecipients(sql, id);
  const alterations = [
    ...(run.isAltered
      ? ['Its selection was altered in the ledger, so its totals are withheld.']
      : []),
    ...(run.verdict === 'approved' && approvals.length < run.approvalsNeeded
      ? ['An approval is missing from the ledger, or was altered.']
      : []),
  ];
  return {
    id,
    workflowId,
    kind,
    state,
    period,
    digest: summary?.digest ?? null,
    isDigestSalted: summary?.isDigestSalted ?? false,
    counts: summary?.counts ?? noCounts(),
    leftOut: summary?.leftOut,
    ...(summary && jobOf(run).statusFields?.(summary)),
    files: (await filesOf(sql, id)).map((file) => ({ ...file, salted: isSalted(run, file) })),
    failure: failure && {
      step: failure.step,
      message: failure.message,
      nextTryAt: failure.nextTryAt ?? null,
    },
    step,
    startedBy: run.startedBy,
    startedAt: run.startedAt,
    expiresAt: run.expiresAt,
    endedAt: run.endedAt,
    purgedAt: run.purgedAt,
    approvalsNeeded: run.approvalsNeeded,
    approvedBy: await thoseWhoCount(context, run, [
      ...new Set(approvals.map(({ signer }) => signer)),
    ]),
    note: run.endNote,
    startCaveat: await startCaveat(sql, run),
    endCaveat: await endCaveat(sql, run),
    isAltered: alterations.length > 0,
    alerts: [
      ...alterations,
      ...(await laterAlerts(sql, run)),
      ...(summary?.alerts ?? []),
      ...refused.map((address) => `The mail server refused email for ${address}.`),
    ],
  };
}

/** Until there is a verdict, an approval counts only while its signer is still an approver. */
async function thoseWhoCount(
  context: ActionContext,
  run: Run,
  signers: string[],
): Promise<string[]> {
  if (run.verdict || run.endedAt || signers.length === 0) return signers;
  const people = context.lacks['workers-home']
    ? (await publishedSettings(context.ledger))[0]?.people
    : context.settings.people.map(listed);
  const approvers = people?.filter(({ roles }) => roles.includes('approver'));
  return signers.filter((signer) => approvers?.some(({ name }) => name === signer) ?? true);
}

/** Newest first. */
export async function listRuns(context: ActionContext): Promise<RunStatus[]> {
  const runs = await bestKnown(context, await allRuns(context.ledger));
  return Promise.all(runs.map((run) => statusOf(context, run)));
}

/**
 * Returns one page of runs, newest first, without checking them with Temporal. It is meant for use
 * inside a worker, which keeps the ledger up to date.
 */
export async function pageOfRuns(
  context: ActionContext,
  skip: number,
  limit: number,
): Promise<{ runs: RunStatus[]; total: number }> {
  const all = await allRuns(context.ledger);
  return {
    runs: await Promise.all(all.slice(skip, skip + limit).map((run) => statusOf(context, run))),
    total: all.length,
  };
}
