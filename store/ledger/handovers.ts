// A handover carries a file with SSNs from a command to the worker through the ledger, which keeps
// it out of Temporal's history. It is encrypted to the data key's public half, so the sender needs
// no secret.
import { buffer } from 'node:stream/consumers';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import { decrypt, encrypt } from '../files/age.ts';
import { MysqlProblem } from '../mysql/errors.ts';
import type { Database, Sql } from '../mysql/pool.ts';
import { vouchedRecipient } from './key-binding.ts';

const ROW_BYTES = 2 ** 21;

export async function handOver(sql: Sql, workflowId: string, content: Buffer): Promise<void> {
  const recipient = await vouchedRecipient(sql);
  if (recipient === undefined)
    throw new Problem('The ledger has no data key yet.', {
      next: say`Start the worker once: ${opsCommand('worker')}`,
    });
  await leaveFor(sql, recipient, workflowId, content);
}

/** Sends the command a reply that names people, encrypted to the key that came with its request. */
export async function leaveReply(
  sql: Sql,
  workflowId: string,
  recipient: string,
  content: Buffer,
): Promise<void> {
  await sql.transaction(async (own) => {
    await discardHandover(own, replyId(workflowId));
    await leaveFor(own, recipient, replyId(workflowId), content);
  });
}

export function replyId(workflowId: string): string {
  return `${workflowId}-reply`;
}

async function leaveFor(
  sql: Sql,
  recipient: string,
  workflowId: string,
  content: Buffer,
): Promise<void> {
  const encrypted = await buffer(encrypt([content], [recipient]));
  for (let seq = 0; seq * ROW_BYTES < encrypted.length; seq++) {
    await sql.runPrepared(
      'INSERT INTO handovers (workflow_id, seq, content, created_at) VALUES (?, ?, ?, NOW(3))',
      [workflowId, seq, encrypted.subarray(seq * ROW_BYTES, (seq + 1) * ROW_BYTES)],
    );
  }
}

export async function takeHandover(
  sql: Sql,
  workflowId: string,
  identity: string,
): Promise<Buffer> {
  const rows = await sql.rows<{ content: Buffer }>(
    'SELECT content FROM handovers WHERE workflow_id = ? ORDER BY seq',
    [workflowId],
  );
  return buffer(
    decrypt(
      rows.map(({ content }) => content),
      identity,
    ),
  ).catch(() => {
    throw new Problem(
      'The file that was handed to the worker is gone from the ledger, or was altered.',
      { permanent: true, next: 'Give the command with the file again.' },
    );
  });
}

export async function discardHandover(sql: Sql, workflowId: string): Promise<void> {
  await sql.run('DELETE FROM handovers WHERE workflow_id = ?', [workflowId]);
}

/**
 * Deletes handovers that a killed command left behind. Those of live runs stay, because a parked
 * run may need its file for weeks.
 */
export async function discardStaleHandovers(sql: Sql): Promise<void> {
  const stale = await sql.rows<{ id: string }>(
    `SELECT DISTINCT workflow_id AS id FROM handovers WHERE created_at < NOW() - INTERVAL 1 DAY
       AND workflow_id NOT IN (SELECT workflow_id FROM runs WHERE ended_at IS NULL)`,
  );
  for (const { id } of stale) await discardHandover(sql, id);
}

/**
 * Encrypts each handover to `recipient`. One that `identity` cannot decrypt is skipped: it has been
 * re-encrypted already, or is stale.
 */
export async function reencryptHandovers(
  ledger: Database,
  identity: string,
  recipient: string,
): Promise<void> {
  for (const { id } of await ledger.rows<{ id: string }>(
    'SELECT DISTINCT workflow_id AS id FROM handovers',
  )) {
    const content = await takeHandover(ledger, id, identity).catch((error: unknown) =>
      error instanceof MysqlProblem ? Promise.reject(error) : undefined,
    );
    if (!content) continue;
    await ledger.transaction(async (sql) => {
      await discardHandover(sql, id);
      await leaveFor(sql, recipient, id, content);
    });
  }
}
