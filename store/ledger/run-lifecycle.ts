import { jobOf } from '../../domain/jobs.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import type { EndState, Run } from '../../domain/runs/run.ts';
import { say } from '../../domain/wording.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { sealing, sealInserted } from '../integrity/sealing.ts';
import { audit } from './audit.ts';
import { discardBatch } from './batches.ts';
import { discardPrinted } from './printed.ts';
import { UNPROVEN_START } from './run-caveats.ts';
import { ENDING, endStateOf, MADE_FINAL, RUN } from './run-seals.ts';
import { getRun, lockRun, runClaiming, runOfWorkflow } from './runs.ts';

export interface NewRun {
  /** The run's ID, before any `-2` for a later attempt. */
  readonly label: string;
  readonly workflowId: string;
  readonly namespaceId: string;
  readonly kind: string;
  readonly period: string | null;
  readonly claim: string | null;
  readonly startedBy: string | null;
  readonly isStarterUnproven?: boolean;
  readonly approvalsNeeded: number;
}

/**
 * Creates the workflow's run, or returns it if it exists. If two workflows race for an ID or a
 * claim, a unique key refuses one of them, which then tries again.
 */
export async function createRun(ledger: Database, run: NewRun): Promise<Run> {
  for (let attempt = 1; ; attempt++) {
    const own = await runOfWorkflow(ledger, run.workflowId);
    if (own) return own;
    if (run.claim !== null) await requireUnclaimed(ledger, run.claim, run.workflowId);

    const id = attempt === 1 ? run.label : `${run.label}-${attempt}`;
    try {
      return await ledger.transaction(async (sql) => {
        await sql.run(
          `INSERT INTO runs (id, workflow_id, namespace_id, kind, period, claimed_period, state,
             started_by, started_at, approvals_needed)
           VALUES (?, ?, ?, ?, ?, ?, 'selecting', ?, NOW(3), ?)`,
          [
            id,
            run.workflowId,
            run.namespaceId,
            run.kind,
            run.period,
            run.claim,
            run.startedBy,
            run.approvalsNeeded,
          ],
        );
        await sealInserted(sql, RUN, ['id = ?', id]);
        await audit(sql, {
          runId: id,
          actor: run.startedBy,
          event: 'started',
          detail: howStarted(run),
        });
        return getRun(sql, id);
      });
    } catch (error) {
      if (errorCode(error) !== 'ER_DUP_ENTRY') throw error;
    }
  }
}

function howStarted({ startedBy, isStarterUnproven }: NewRun): string {
  if (isStarterUnproven) return UNPROVEN_START;
  return startedBy ? 'By hand' : 'By the schedule';
}

export async function requireUnclaimed(
  sql: Sql,
  claim: string,
  forWorkflow?: string,
): Promise<void> {
  const holder = await runClaiming(sql, claim);
  if (!holder || holder.workflowId === forWorkflow) return;
  const terms = jobOf(holder).claim;
  const claimed = terms?.describe(claim) ?? claim;
  if (holder.state === 'completed') {
    throw new Problem(`${claimed} is already completed, by ${holder.id}.`, {
      next: terms?.onceCompleted ?? undefined,
    });
  }
  throw new Problem(`${claimed} already has a run: ${holder.id} is ${holder.state}.`, {
    next: say`Follow it with \`${{ do: 'see-run', run: holder.id }}\`, or end it with \`${{ do: 'cancel', run: holder.id }}\`.`,
  });
}

/**
 * Ends the run, unless it has ended already. Its claim is released, except when the run completed
 * and its job allows no second run for that claim.
 */
export function closeRun(
  ledger: Database,
  id: string,
  wanted: EndState,
  note?: string,
): Promise<Run> {
  return ledger.transaction(async (sql) => {
    const run = await lockRun(sql, id);
    if (run.endedAt) return run;
    const state = endStateOf(run, wanted);
    const keepsClaim = state === 'completed' && Boolean(jobOf(run).claim?.onceCompleted);
    await sealing(sql, [ENDING], ['id = ?', id], () =>
      sql.run(
        `UPDATE runs SET state = ?, ended_at = NOW(3), end_note = COALESCE(end_note, ?), step = NULL,
         failure = NULL, progress_done = NULL, claimed_period = IF(?, claimed_period, NULL)
       WHERE id = ?`,
        [state, note ?? null, keepsClaim, id],
      ),
    );
    await (state === 'completed' ? discardPrinted(sql, run) : discardBatch(sql, run));
    await audit(sql, { runId: id, event: state, detail: note });
    return getRun(sql, id);
  });
}

export async function noteCancellation(sql: Sql, id: string, note: string): Promise<void> {
  await sql.run(
    'UPDATE runs SET end_note = ? WHERE id = ? AND ended_at IS NULL AND end_note IS NULL',
    [note, id],
  );
}

export async function markTidied(sql: Sql, id: string): Promise<void> {
  await sql.run('UPDATE runs SET tidied_at = NOW(3) WHERE id = ?', [id]);
}

export async function markReserved(sql: Sql, id: string): Promise<void> {
  await sql.run('UPDATE runs SET reserved_at = NOW(3) WHERE id = ?', [id]);
}

/**
 * Makes the run final, so that later selections compare against its batch. False if it was final
 * already.
 */
export async function markFinal(sql: Sql, id: string): Promise<boolean> {
  const { affectedRows } = await sealing(sql, [MADE_FINAL], ['id = ?', id], (own) =>
    own.run('UPDATE runs SET recorded_at = NOW(3) WHERE id = ? AND recorded_at IS NULL', [id]),
  );
  return affectedRows > 0;
}

export async function markAwaitingApproval(sql: Sql, id: string, expiresAt: Date): Promise<void> {
  await sql.run(
    "UPDATE runs SET state = 'awaiting-approval', step = NULL, failure = NULL, expires_at = ? WHERE id = ? AND verdict IS NULL",
    [expiresAt, id],
  );
}
