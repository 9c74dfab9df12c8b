import { Problem } from '../../domain/problem.ts';
import type { Database } from './pool.ts';

/**
 * SQL for the name of a lock on `subject`, which is an SQL expression. The name includes the
 * database because locks are server-wide, and is hashed because MySQL limits its length.
 */
export function lockName(subject: string): string {
  return `CONCAT('ssnv ', LEFT(SHA2(CONCAT(DATABASE(), ' ', ${subject}), 256), 48))`;
}

const PATIENCE_SECONDS = 20;

/**
 * Runs `work` under a named lock. MySQL releases it when the connection closes, so a process that
 * dies blocks nobody.
 */
export function holdingLock<T>(
  database: Database,
  subject: string,
  work: () => Promise<T>,
): Promise<T> {
  return database.session(async (sql) => {
    const row = await sql.row<{ held: number }>(`SELECT GET_LOCK(${lockName('?')}, ?) AS held`, [
      subject,
      PATIENCE_SECONDS,
    ]);
    if (Number(row?.held) === 1) return work();
    throw new Problem(`Another worker is busy with the ${subject}.`, { transient: true });
  });
}
