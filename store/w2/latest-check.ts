// The latest W-2 check. Its entry in the audit trail is sealed, and ends with the hash of the kept
// findings, so the findings are as well proven as that entry is.
import { createHash } from 'node:crypto';
import { type LatestW2Check, W2_CHECKED } from '../../domain/w2/findings.ts';
import { keptCheck, type KeptCheck, type LatestFindings } from '../../domain/w2/kept.ts';
import { audit, type AuditEntry, entriesSince, isProven } from '../ledger/audit.ts';
import type { Sql } from '../mysql/pool.ts';

const HASH_IN_DETAIL = / Findings ([0-9a-f]{64})$/;

/** Records a check in the audit trail, and keeps its findings in place of the last one's. */
export function keepCheck(
  ledger: Sql,
  actor: string,
  outcome: string,
  check: KeptCheck,
): Promise<void> {
  const content = JSON.stringify(check);
  return ledger.transaction(async (sql) => {
    // The row is written first. Its lock makes two checks take turns, so the later entry is always
    // the one whose findings are kept.
    await sql.run(
      'INSERT INTO w2_findings (id, content) VALUES (1, ?) ON DUPLICATE KEY UPDATE content = VALUES(content)',
      [content],
    );
    await audit(sql, {
      actor,
      event: W2_CHECKED,
      detail: `${outcome} Findings ${hashOf(content)}`,
    });
  });
}

export async function latestCheck(sql: Sql): Promise<LatestW2Check | null> {
  const entries = await entriesSince(sql, W2_CHECKED);
  const last = entries.at(-1);
  return last ? withCaveat(last, entries) : null;
}

export function latestFindings(ledger: Sql): Promise<LatestFindings> {
  return ledger.transaction(async (sql): Promise<LatestFindings> => {
    // The lock keeps a new check from coming between these two reads.
    const row = await sql.row<{ content: string }>(
      'SELECT content FROM w2_findings WHERE id = 1 LOCK IN SHARE MODE',
    );
    const entries = await entriesSince(sql, W2_CHECKED);
    const last = entries.at(-1);
    if (!last) return { state: row ? 'altered' : 'never-checked' };
    if (last.proof === 'altered') return { state: 'altered' };
    const latest = withCaveat(last, entries);
    const hash = HASH_IN_DETAIL.exec(last.detail)?.[1];
    if (hash === undefined) return { state: 'not-kept', latest };
    const check = row && hashOf(row.content) === hash && parsed(row.content);
    if (!check) return { state: 'altered' };
    const caveat = last.proof === null ? 'not checked' : latest.caveat;
    return { state: 'kept', latest, caveat, check };
  });
}

function withCaveat(last: AuditEntry, entries: readonly AuditEntry[]): LatestW2Check {
  if (isProven(last)) return checkIn(last);
  const sealed = entries.findLast(isProven);
  return { ...checkIn(last), caveat: 'unproven', replaces: sealed && checkIn(sealed) };
}

function checkIn({ at, actor, detail }: AuditEntry): LatestW2Check {
  return { at, by: actor, outcome: detail.replace(HASH_IN_DETAIL, '') };
}

/** An unproven entry can vouch for any text, so a matching hash does not mean that it is well formed. */
function parsed(content: string): KeptCheck | undefined {
  try {
    return keptCheck.parse(JSON.parse(content));
  } catch {
    return undefined;
  }
}

function hashOf(content: string): string {
  return createHash('sha256').update(content).digest('hex');
}
