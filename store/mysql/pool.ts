import { createPool, type Pool, type PoolConnection, type ResultSetHeader } from 'mysql2/promise';
import { mysqlProblem } from './errors.ts';
import { SAFE_SQL_MODE, type MysqlServer } from './server.ts';

type Values = readonly unknown[];

/** A connection pool or one transaction. Every failure is a `MysqlProblem`. */
export interface Sql {
  rows<Row>(statement: string, values?: Values): Promise<Row[]>;
  row<Row>(statement: string, values?: Values): Promise<Row | undefined>;
  run(statement: string, values?: Values): Promise<ResultSetHeader>;
  /** A prepared statement, which sends large binary values as they are rather than as hex. */
  runPrepared(
    statement: string,
    values: readonly (string | number | Buffer | null)[],
  ): Promise<void>;
}

export interface Database extends Sql {
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

export function connectPool(server: MysqlServer): Database {
  const pool = createPool({ ...server.options, connectionLimit: 10 });
  pool.pool.on('connection', (connection) => {
    const giveUpOn = (error: unknown): void => void (error && connection.destroy());
    connection.query(
      `SET SESSION ${SAFE_SQL_MODE}, time_zone = '+00:00', autocommit = 1`,
      giveUpOn,
    );
    // A transaction locks the run's row first, and must then see all that was committed before.
    connection.query('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED', giveUpOn);
  });
  const explained = <T>(pending: Promise<T>): Promise<T> =>
    pending.catch((error: unknown) => Promise.reject(mysqlProblem(server, error)));

  const sqlOn = (target: Pool | PoolConnection): Sql => {
    const query = async <T>(statement: string, values: Values = []): Promise<T> =>
      (await explained(target.query(statement, [...values])))[0] as T;
    return {
      rows: query,
      row: async <Row>(statement: string, values?: Values) =>
        (await query<Row[]>(statement, values))[0],
      run: query,
      runPrepared: async (statement, values) =>
        void (await explained(target.execute(statement, [...values]))),
    };
  };

  return {
    ...sqlOn(pool),
    async transaction(work) {
      const connection = await explained(pool.getConnection());
      try {
        await explained(connection.beginTransaction());
        const result = await work(sqlOn(connection));
        await explained(connection.commit());
        return result;
      } catch (error) {
        await connection.rollback().catch(() => connection.destroy());
        throw error;
      } finally {
        connection.release();
      }
    },
    close: () => pool.end().catch(() => undefined),
  };
}
