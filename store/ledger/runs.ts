import { LIST_RUNS } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { unalteredRun, type ParkedFailure, type Run } from '../../domain/runs/run.ts';
import { say } from '../../domain/wording.ts';
import type { Sql } from '../mysql/pool.ts';
import { requireWhole } from '../integrity/compare.ts';
import { unaltered } from '../integrity/sealing.ts';
import { ENDING, PURGE, MADE_FINAL, RUN, VERDICT } from './run-seals.ts';
import { checkedSelection, type SignedColumns } from './selection-signature.ts';

const SELECT_RUN = `
  SELECT id, workflow_id AS workflowId, namespace_id AS namespaceId,
    kind, period, state, step, progress_done AS done,
    progress_total AS total, started_by AS startedBy, started_at AS startedAt, batch_id AS batchId,
    summary, approvals_needed AS approvalsNeeded, expires_at AS expiresAt, verdict, failure,
    failed_at AS failedAt, recorded_at AS finalAt, ended_at AS endedAt, end_note AS endNote,
    purged_at AS purgedAt, reserved_at AS reservedAt, seal
  FROM runs`;

interface RunRow extends Omit<Run, 'progress' | 'summary' | 'selection' | 'isAltered' | 'failure'> {
  readonly seal: string | null;
  readonly done: number | null;
  readonly total: number | null;
  readonly summary: string | null;
  readonly failure: string | null;
  readonly failedAt: Date;
}

export async function getRun(sql: Sql, id: string): Promise<Run> {
  return found(id, await selectRuns(sql, 'WHERE id = ?', [id]));
}

/** Every change to a run takes this lock first, which puts racing changes in one order. */
export async function lockRun(sql: Sql, id: string): Promise<Run> {
  return found(id, await selectRuns(sql, 'WHERE id = ? FOR UPDATE', [id]));
}

export async function runOfWorkflow(sql: Sql, workflowId: string): Promise<Run | undefined> {
  return (await selectRuns(sql, 'WHERE workflow_id = ?', [workflowId]))[0];
}

export async function runClaiming(sql: Sql, claim: string): Promise<Run | undefined> {
  return (await selectRuns(sql, 'WHERE claimed_period = ?', [claim]))[0];
}

export async function runOfBatch(sql: Sql, batchId: number): Promise<Run | undefined> {
  return (await selectRuns(sql, 'WHERE batch_id = ?', [batchId]))[0];
}

/**
 * Reads and locks the columns without checking their signature. Without `id`, it reads every run
 * that has a selection.
 */
export function signedColumns(
  sql: Sql,
  id?: string,
): Promise<(SignedColumns & Pick<Run, 'purgedAt'>)[]> {
  return sql.rows(`${SELECT_RUN} WHERE summary IS NOT NULL AND (? IS NULL OR id = ?) FOR UPDATE`, [
    id ?? null,
    id ?? null,
  ]);
}

/**
 * Throws if one of the runs was altered. Call it before showing or acting on how they began or
 * ended.
 */
export async function checkedRuns(sql: Sql, runs: readonly Run[]): Promise<void> {
  await unaltered(sql, [RUN, VERDICT, MADE_FINAL, ENDING, PURGE], runs.map(unalteredRun));
}

export function allRuns(sql: Sql): Promise<Run[]> {
  return selectRuns(sql, 'ORDER BY started_at DESC');
}

/**
 * The runs of one kind, in the order in which they became final. It throws if a run was altered or
 * deleted.
 */
export async function runsOfKind(sql: Sql, kind: string): Promise<Run[]> {
  await requireWhole(sql, [RUN, MADE_FINAL]);
  return selectRuns(sql, 'WHERE kind = ? ORDER BY recorded_at, started_at', [kind]);
}

export function liveRuns(sql: Sql): Promise<Run[]> {
  return selectRuns(sql, 'WHERE ended_at IS NULL ORDER BY started_at');
}

export function untidiedRuns(sql: Sql): Promise<Run[]> {
  return selectRuns(sql, 'WHERE ended_at IS NOT NULL AND tidied_at IS NULL');
}

/** The latest selection first. */
export function completedRuns(sql: Sql, kinds: readonly string[], limit: number): Promise<Run[]> {
  return selectRuns(
    sql,
    "WHERE state = 'completed' AND kind IN (?) ORDER BY batch_id DESC LIMIT ?",
    [kinds, limit],
  );
}

/** When a run of each kind last completed. */
export function lastCompletions(sql: Sql): Promise<{ kind: string; at: Date }[]> {
  return sql.rows(
    "SELECT kind, MAX(ended_at) AS at FROM runs WHERE state = 'completed' AND ended_at IS NOT NULL GROUP BY kind",
  );
}

async function selectRuns(
  sql: Sql,
  clause: string,
  values: readonly unknown[] = [],
): Promise<Run[]> {
  const rows = await sql.rows<RunRow>(`${SELECT_RUN} ${clause}`, values);
  return rows.map(({ done, total, summary, seal, failure, failedAt, ...run }) => ({
    ...run,
    progress: done === null || total === null ? null : { done, total },
    ...checkedSelection(sql.keyring, { ...run, summary, seal }),
    failure: failure === null ? null : { ...(JSON.parse(failure) as ParkedFailure), at: failedAt },
  }));
}

function found(id: string, [run]: readonly Run[]): Run {
  if (run) return run;
  throw new Problem(`There is no run "${id}".`, { next: say`List the runs with: ${LIST_RUNS}` });
}
