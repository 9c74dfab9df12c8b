import type { Sql } from '../mysql/pool.ts';

/** The public half of the data key that this ledger is sealed with. */
export async function boundRecipient(sql: Sql): Promise<string | undefined> {
  return (await sql.row<{ recipient: string }>('SELECT recipient FROM key_binding'))?.recipient;
}

/** Binds the key if none is bound yet, and returns the one that is. */
export async function bindRecipient(sql: Sql, recipient: string): Promise<string | undefined> {
  const bound = await boundRecipient(sql);
  if (bound !== undefined) return bound;
  await sql.run('INSERT INTO key_binding VALUES (1, ?) ON DUPLICATE KEY UPDATE id = id', [
    recipient,
  ]);
  return boundRecipient(sql);
}
