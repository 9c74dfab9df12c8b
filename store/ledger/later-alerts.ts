// A run's own alerts are signed with its selection. What happens to it later is in the audit trail.
import type { Run } from '../../domain/runs/run.ts';
import { unlessDenied } from '../integrity/caveats.ts';
import type { Sql } from '../mysql/pool.ts';
import { audit, entriesOfRun } from './audit.ts';

const EVENT = 'run-alert';

/** `alert` is whole sentences, and names no employee. */
export function noteLaterAlert(sql: Sql, runId: string, alert: string): Promise<void> {
  return audit(sql, { runId, event: EVENT, detail: alert });
}

/** They stop mattering once the run has ended without a file. */
export async function laterAlerts(sql: Sql, run: Run): Promise<string[]> {
  if (run.endedAt && !run.finalAt) return [];
  const entries = await unlessDenied(entriesOfRun(sql, run.id, EVENT));
  return entries?.map(({ detail }) => detail) ?? [];
}
