import type { Proof } from '../../domain/record.ts';
import type { Sql } from '../mysql/pool.ts';
import { clipped } from '../mysql/text.ts';
import { statedIn, type Fact } from '../record/fact.ts';
import { proofsOf, sealInserted } from '../record/sealing.ts';

/** The actor of what no person did. No person's name can hold brackets. */
export const SYSTEM = '(ssnv)';

export interface AuditEvent {
  readonly runId?: string | null;
  readonly actor?: string | null;
  readonly event: string;
  readonly detail?: string;
}

export interface AuditEntry {
  readonly at: Date;
  readonly run: string | null;
  readonly actor: string;
  readonly event: string;
  readonly detail: string;
  /** Null on a machine without the data key, which cannot tell. */
  readonly proof: Proof | 'altered' | null;
}

const ONLY_IN_WORKERS_HOME =
  /^(started|selected|.*-accepted|decision-refused|written|archived|history-moved|applied|results-imported|purged|signed-in|downloaded|(person|passkey|record|data-key)-.*)$/;
const RUN_ENDINGS = /^(completed|rejected|expired|cancelled)$/;

export const AUDIT_ENTRY: Fact = {
  name: 'audit-entry',
  table: 'audit',
  key: { id: 'id' },
  fields: { at: 'at', run: 'run_id', actor: 'actor', event: 'event', detail: 'detail' },
  describe: (id) => `Entry ${id} of the audit trail`,
  // Any machine may notice that a run's workflow is gone, and end the run.
  mayComeUnsigned: ({ actor, event }) =>
    actor === SYSTEM ? RUN_ENDINGS.test(String(event)) : !ONLY_IN_WORKERS_HOME.test(String(event)),
};

type Numbered = AuditEntry & { readonly id: number };

export function audit(sql: Sql, { runId, actor, event, detail }: AuditEvent): Promise<void> {
  return sql.transaction(async (own) => {
    const { insertId } = await own.run(
      'INSERT INTO audit (at, run_id, actor, event, detail) VALUES (NOW(3), ?, ?, ?, ?)',
      [runId ?? null, actor ?? SYSTEM, event, clipped(detail ?? '')],
    );
    await sealInserted(own, AUDIT_ENTRY, ['id = ?', insertId]);
  });
}

export async function auditTrail(sql: Sql, runId?: string): Promise<AuditEntry[]> {
  const entries = await selectEntries(sql, 'WHERE ? IS NULL OR run_id = ? ORDER BY id', [
    runId ?? null,
    runId ?? null,
  ]);
  return entries.map(({ id: _id, ...entry }) => entry);
}

/** Newest first, from before the entry numbered `before`. */
export function latestEntries(
  sql: Sql,
  limit: number,
  before = Number.MAX_SAFE_INTEGER,
): Promise<Numbered[]> {
  return selectEntries(sql, 'WHERE id < ? ORDER BY id DESC LIMIT ?', [before, limit]);
}

/** An altered entry is withheld rather than refused: the rest is needed to find out what happened. */
async function selectEntries(
  sql: Sql,
  clause: string,
  values: readonly unknown[],
): Promise<Numbered[]> {
  const rows = await sql.rows<Omit<Numbered, 'proof'>>(
    `SELECT id, at, run_id AS run, actor, event, detail FROM audit ${clause}`,
    values,
  );
  const proofs = await proofsOf(sql, AUDIT_ENTRY, statedIn(AUDIT_ENTRY, rows));
  return rows.map((row, index) => {
    const proof = proofs[index];
    return proof === undefined
      ? {
          ...row,
          actor: '(unknown)',
          event: 'withheld',
          detail: `Entry ${row.id} does not match its seal.`,
          proof: 'altered',
        }
      : { ...row, proof };
  });
}

export async function lastEntry(sql: Sql, event: string): Promise<AuditEntry | undefined> {
  return (await selectEntries(sql, 'WHERE event = ? ORDER BY id DESC LIMIT 1', [event]))[0];
}

export function entriesSince(sql: Sql, event: string, since: Date): Promise<AuditEntry[]> {
  return selectEntries(sql, 'WHERE event = ? AND at > ? ORDER BY id', [event, since]);
}

export const SCHEDULE_TRIGGERED = 'schedule-triggered';

/** A triggered Schedule carries no sender, so the command leaves a note for the run to find. */
export async function whoTriggered(sql: Sql, scheduledAt: Date): Promise<string | null> {
  const row = await sql.row<{ actor: string }>(
    `SELECT actor FROM audit WHERE run_id IS NULL AND event = ?
       AND at BETWEEN ? - INTERVAL 2 MINUTE AND ? + INTERVAL 2 MINUTE ORDER BY id DESC LIMIT 1`,
    [SCHEDULE_TRIGGERED, scheduledAt, scheduledAt],
  );
  return row?.actor ?? null;
}
