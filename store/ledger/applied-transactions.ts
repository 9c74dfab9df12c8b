import type { Sql } from '../mysql/pool.ts';

export async function alreadyApplied(
  sql: Sql,
  fingerprints: readonly string[],
): Promise<Set<string>> {
  const rows = await sql.rows<{ fingerprint: string }>(
    'SELECT fingerprint FROM applied_transactions WHERE fingerprint IN (?)',
    [['', ...fingerprints]],
  );
  return new Set(rows.map(({ fingerprint }) => fingerprint));
}

export async function markApplied(sql: Sql, fingerprints: readonly string[]): Promise<void> {
  if (fingerprints.length > 0)
    await sql.run('INSERT INTO applied_transactions (fingerprint) VALUES ?', [
      fingerprints.map((each) => [each]),
    ]);
}
