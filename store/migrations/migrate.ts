import { Kysely, Migrator, MysqlDialect, sql, type Migration, type MysqlPool } from 'kysely';
import { createPool } from 'mysql2';
import { errorCode } from '../../domain/problem.ts';
import { mysqlProblem } from '../mysql/errors.ts';
import type { MysqlServer } from '../mysql/server.ts';
import { MIGRATIONS, MIGRATIONS_TABLE } from './list.ts';

/** Kysely's migrator holds a server-wide lock, so of two processes one migrates and one waits. */
export async function migrate(server: MysqlServer): Promise<void> {
  const pool = createPool(server.options) as unknown as MysqlPool;
  const db = new Kysely<unknown>({ dialect: new MysqlDialect({ pool }) });
  const migrations = Object.entries(MIGRATIONS).map(
    ([name, statements]) => [name, migrationOf(statements)] as const,
  );
  const migrator = new Migrator({
    db,
    provider: { getMigrations: async () => Object.fromEntries(migrations) },
    migrationTableName: MIGRATIONS_TABLE,
    migrationLockTableName: `${MIGRATIONS_TABLE}_lock`,
  });
  try {
    const { error } = await migrator.migrateToLatest();
    if (error) throw mysqlProblem(server, error);
  } finally {
    await db.destroy();
  }
}

function migrationOf(statements: readonly string[]): Migration {
  return {
    async up(db) {
      for (const statement of statements) {
        await sql
          .raw(statement)
          .execute(db)
          .catch((error: unknown) => {
            // MySQL has no ADD COLUMN IF NOT EXISTS; an interrupted migration may have added it.
            if (errorCode(error) !== 'ER_DUP_FIELDNAME') throw error;
          });
      }
    },
  };
}
