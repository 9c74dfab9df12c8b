import { asProblem, Problem } from '../../domain/problem.ts';
import {
  AUDIT_ENTRY,
  auditTrail,
  latestEntries,
  type AuditEntry,
} from '../../store/ledger/audit.ts';
import { getRun } from '../../store/ledger/runs.ts';
import { requireWhole } from '../../store/integrity/compare.ts';
import type { ActionContext } from '../context.ts';

export async function readAuditTrail(
  { ledger }: ActionContext,
  runId?: string,
): Promise<AuditEntry[]> {
  if (runId !== undefined) await getRun(ledger, runId);
  return auditTrail(ledger, runId);
}

export function latestAuditEntries(
  { ledger }: Pick<ActionContext, 'ledger'>,
  limit: number,
  before?: number,
): ReturnType<typeof latestEntries> {
  return latestEntries(ledger, limit, before);
}

/**
 * Checks that the audit trail is complete. A deleted entry cannot be noticed by reading the
 * remaining ones.
 */
export function faultInTrail({ ledger }: ActionContext): Promise<Problem | undefined> {
  return requireWhole(ledger, [AUDIT_ENTRY]).then(() => undefined, asProblem);
}
