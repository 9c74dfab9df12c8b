import {
  printedEvent,
  SUMMARY_KINDS,
  type SummaryKind,
} from '../../domain/employees/summary-kinds.ts';
import type { Proof } from '../../domain/integrity.ts';
import type { Sql } from '../mysql/pool.ts';
import { clipped } from '../mysql/text.ts';
import { doubtsAbout } from '../integrity/caveats.ts';
import { statedIn, type SealedColumns } from '../integrity/sealed-columns.ts';
import { proofsOf, sealInserted } from '../integrity/sealing.ts';
import { isEndState } from './run-seals.ts';

/** The actor for events that no person caused. A person's name cannot contain parentheses. */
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
  /** On a machine without the data key this is `unproven` or null, since it cannot check seals. */
  readonly proof: Proof | 'altered' | null;
}

export const SCHEDULE_TRIGGERED = 'schedule-triggered';

/**
 * The only events that a person's command writes on a machine without the data key. An entry for
 * any other event counts as altered unless it is sealed.
 */
const EVENTS_OF_OTHER_MACHINES: readonly unknown[] = [
  'cancel-requested',
  'case-closed',
  'case-reopened',
  'employee-removed',
  'employees-imported',
  'import-alert',
  'letter-printed',
  'resend-requested',
  'retried',
  'schedule-paused',
  'schedule-resumed',
  'schedule-set',
  SCHEDULE_TRIGGERED,
  'ssn-looked-up',
  'submitted',
  'transactions-applied',
  'w2-checked',
  ...Object.keys(SUMMARY_KINDS).map((kind) => printedEvent(kind as SummaryKind)),
];

/** False for the system's name, and for anything made to look like it. */
export function isPerson(actor: unknown): boolean {
  return typeof actor === 'string' && actor.trim() !== '' && !actor.includes(SYSTEM);
}

export function isProven({ proof }: AuditEntry): boolean {
  return proof !== 'unproven' && proof !== 'altered';
}

export const AUDIT_ENTRY: SealedColumns = {
  name: 'audit-entry',
  table: 'audit',
  key: { id: 'id' },
  fields: { at: 'at', run: 'run_id', actor: 'actor', event: 'event', detail: 'detail' },
  describe: (id) => `Entry ${id} of the audit trail`,
  // Any machine may notice that a run's workflow is gone, and end the run.
  mayComeUnsigned: ({ actor, event }) =>
    actor === SYSTEM
      ? isEndState(event)
      : isPerson(actor) && EVENTS_OF_OTHER_MACHINES.includes(event),
};

export type NumberedEntry = AuditEntry & { readonly id: number };

export async function audit(sql: Sql, event: AuditEvent): Promise<void> {
  await addAuditEntry(sql, event);
}

/** Like `audit`, and returns the entry's ID. */
export function addAuditEntry(
  sql: Sql,
  { runId, actor, event, detail }: AuditEvent,
): Promise<number> {
  return sql.transaction(async (own) => {
    const { insertId } = await own.run(
      'INSERT INTO audit (at, run_id, actor, event, detail) VALUES (NOW(3), ?, ?, ?, ?)',
      [runId ?? null, actor ?? SYSTEM, event, clipped(detail ?? '')],
    );
    await sealInserted(own, AUDIT_ENTRY, ['id = ?', insertId]);
    return insertId;
  });
}

export async function auditTrail(sql: Sql, runId?: string): Promise<AuditEntry[]> {
  const entries = await selectEntries(sql, 'WHERE ? IS NULL OR run_id = ? ORDER BY id', [
    runId ?? null,
    runId ?? null,
  ]);
  return entries.map(({ id: _id, ...entry }) => entry);
}

/** The newest entries whose IDs are below `before`, newest first. */
export function latestEntries(
  sql: Sql,
  limit: number,
  before = Number.MAX_SAFE_INTEGER,
): Promise<NumberedEntry[]> {
  return selectEntries(sql, 'WHERE id < ? ORDER BY id DESC LIMIT ?', [before, limit]);
}

/**
 * An altered entry is replaced with a placeholder instead of causing an error, because people need
 * the rest of the audit trail to find out what happened.
 */
async function selectEntries(
  sql: Sql,
  clause: string,
  values: readonly unknown[],
): Promise<NumberedEntry[]> {
  const rows = await sql.rows<Omit<NumberedEntry, 'proof'>>(
    `SELECT id, at, run_id AS run, actor, event, detail FROM audit ${clause}`,
    values,
  );
  const proofs = await proofsOf(sql, AUDIT_ENTRY, statedIn(AUDIT_ENTRY, rows));
  const doubts = sql.keyring.keys ? undefined : await doubtsAbout(sql, AUDIT_ENTRY, rows);
  return rows.map((row, index) => {
    const proof = doubts?.get(row)?.caveat === 'unproven' ? 'unproven' : proofs[index];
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

/** Compares bytes, because the column's collation ignores trailing spaces. */
const IS_EVENT = 'CAST(event AS BINARY) = ?';
const IS_AMONG_EVENTS = 'CAST(event AS BINARY) IN (?)';

/** Oldest first. */
export function entriesSince(
  sql: Sql,
  event: string,
  since = new Date(0),
): Promise<NumberedEntry[]> {
  return selectEntries(sql, `WHERE ${IS_EVENT} AND at > ? ORDER BY id`, [event, since]);
}

/** The newest entry of any of these events whose ID is below `before`. */
export async function latestEntryOf(
  sql: Sql,
  events: readonly string[],
  before = Number.MAX_SAFE_INTEGER,
): Promise<NumberedEntry | undefined> {
  const clause = `WHERE ${IS_AMONG_EVENTS} AND id < ? ORDER BY id DESC LIMIT 1`;
  return (await selectEntries(sql, clause, [events, before]))[0];
}

/** The oldest entry of an event, leaving out the entries with the IDs in `except`. */
export async function firstEntryOf(
  sql: Sql,
  event: string,
  except: readonly number[] = [],
): Promise<NumberedEntry | undefined> {
  // No entry has the ID 0. It is there because SQL allows no empty list.
  const clause = `WHERE ${IS_EVENT} AND id NOT IN (?) ORDER BY id LIMIT 1`;
  return (await selectEntries(sql, clause, [event, [0, ...except]]))[0];
}

export function entriesOfRun(sql: Sql, runId: string, event: string): Promise<AuditEntry[]> {
  return selectEntries(sql, `WHERE run_id = ? AND ${IS_EVENT} ORDER BY id`, [runId, event]);
}

/**
 * Temporal does not say who triggered a Schedule, so the command writes an audit entry, and the run
 * looks for one near its start time. The entry's detail is the kind of run, or is empty if an earlier
 * release wrote it. A sealed entry is preferred to an unproven one.
 */
export async function triggerNote(
  sql: Sql,
  kind: string,
  scheduledAt: Date,
): Promise<AuditEntry | undefined> {
  const notes = await selectEntries(
    sql,
    `WHERE run_id IS NULL AND ${IS_EVENT} AND detail IN ('', ?)
       AND at BETWEEN ? - INTERVAL 2 MINUTE AND ? + INTERVAL 2 MINUTE ORDER BY id`,
    [SCHEDULE_TRIGGERED, kind, scheduledAt, scheduledAt],
  );
  return notes.findLast(isProven) ?? notes.findLast(({ proof }) => proof === 'unproven');
}
