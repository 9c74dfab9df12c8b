import type { Sql } from '../mysql/pool.ts';

export interface Delivery {
  readonly messageKey: string;
  readonly runId: string | null;
  readonly recipient: string;
  readonly refused: boolean;
}

export function deliveriesOf(
  sql: Sql,
  messageKey: string,
): Promise<Pick<Delivery, 'recipient' | 'refused'>[]> {
  return sql.rows('SELECT recipient, refused FROM mail_log WHERE message_key = ?', [messageKey]);
}

export async function saveDelivery(sql: Sql, delivery: Delivery): Promise<void> {
  await sql.run(
    'REPLACE INTO mail_log (message_key, recipient, run_id, refused, at) VALUES (?, ?, ?, ?, NOW(3))',
    [delivery.messageKey, delivery.recipient, delivery.runId, delivery.refused],
  );
}

export async function refusedRecipients(sql: Sql, runId: string): Promise<string[]> {
  const rows = await sql.rows<{ recipient: string }>(
    'SELECT DISTINCT recipient FROM mail_log WHERE run_id = ? AND refused',
    [runId],
  );
  return rows.map(({ recipient }) => recipient);
}
