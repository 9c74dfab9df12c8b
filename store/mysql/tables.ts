import type { Sql } from './pool.ts';

/** The names of all that the database holds, whether or not ssnv made it. */
export async function tablesAndViews(sql: Sql): Promise<{ tables: string[]; views: string[] }> {
  const rows = await sql.rows<{ name: string; type: string }>(
    'SELECT table_name AS name, table_type AS type FROM information_schema.tables WHERE table_schema = DATABASE() ORDER BY 1',
  );
  return {
    tables: rows.filter(({ type }) => type !== 'VIEW').map(({ name }) => name),
    views: rows.filter(({ type }) => type === 'VIEW').map(({ name }) => name),
  };
}
