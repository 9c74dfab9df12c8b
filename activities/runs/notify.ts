import {
  approvalEmail,
  completedEmail,
  endedEmail,
  skippedEmail,
} from '../../documents/runs/emails.ts';
import { jobOf } from '../../domain/jobs.ts';
import type { Run } from '../../domain/runs/run.ts';
import { acceptedDecisions } from '../../store/ledger/decisions.ts';
import { filesOf } from '../../store/ledger/files.ts';
import { endCaveat } from '../../store/ledger/run-caveats.ts';
import { markAwaitingApproval } from '../../store/ledger/run-lifecycle.ts';
import { getRun, liveRuns } from '../../store/ledger/runs.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import { activityKey } from '../boundary.ts';
import { sendOnce } from '../send-mail.ts';
import type { Services } from '../services.ts';
import { asStep } from './step.ts';

export const requestApproval = asStep(
  'request-approval',
  async (attempt, expireAfter: number): Promise<void> => {
    const { ledger, run } = attempt;
    if (run.verdict !== null) return;
    const expiresAt = new Date(Date.now() + expireAfter);
    const email = approvalEmail(
      run,
      attempt.settings,
      expiresAt,
      await otherLiveRuns(ledger, run),
      false,
    );
    await sendOnce(attempt, { runId: run.id, name: 'approval-needed' }, email);
    await attempt.commit((sql) => markAwaitingApproval(sql, run.id, expiresAt));
  },
);

export const announceCompleted = asStep('notify', async (attempt): Promise<void> => {
  const { ledger, run, settings } = attempt;
  const approvers = (await acceptedDecisions(ledger, run.id)).map(({ signer }) => signer);
  const email = completedEmail(run, await filesOf(ledger, run.id), approvers, settings);
  await sendOnce(attempt, { runId: run.id, name: 'completed' }, email);
});

export async function remindApprovers(services: Services, runId: string): Promise<void> {
  const run = await getRun(services.ledger, runId);
  if (run.verdict || run.endedAt || !run.expiresAt) return;
  const email = approvalEmail(
    run,
    services.settings,
    run.expiresAt,
    await otherLiveRuns(services.ledger, run),
    true,
  );
  await sendOnce(services, { runId, name: `reminder ${activityKey()}` }, email);
}

export async function announceEnd(services: Services, runId: string): Promise<void> {
  const run = await getRun(services.ledger, runId);
  await sendOnce(
    services,
    { runId, name: 'ended' },
    endedEmail(run, services.settings, await endCaveat(services.ledger, run)),
  );
}

export function announceSkipped(services: Services, refusal: string): Promise<void> {
  return sendOnce(
    services,
    { runId: null, name: 'skipped' },
    skippedEmail(refusal, services.settings),
  );
}

async function otherLiveRuns(sql: Sql, run: Run): Promise<Run[]> {
  return (await liveRuns(sql)).filter(
    (other) =>
      other.id !== run.id && jobOf(other).name === jobOf(run).name && other.summary?.digest,
  );
}
