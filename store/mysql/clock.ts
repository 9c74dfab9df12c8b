import type { Sql } from './pool.ts';

/** How many milliseconds this machine's clock is ahead of the server's. */
export async function clockLead(sql: Sql): Promise<number> {
  const row = await sql.row<{ now: Date }>('SELECT UTC_TIMESTAMP(3) AS now');
  return Date.now() - (row?.now.getTime() ?? Number.NaN);
}
