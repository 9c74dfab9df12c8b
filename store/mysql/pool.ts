import type { Keyring } from '../integrity/keyring.ts';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from 'mysql2';
import { createPool, type PoolConnection, type ResultSetHeader } from 'mysql2/promise';
import { errorCode } from '../../domain/problem.ts';
import { mysqlProblem, NO_ANSWER, READ_ONLY } from './errors.ts';
import { SAFE_SQL_MODE, type MysqlServer } from './server.ts';

type Values = readonly unknown[];

const GOODBYE_PATIENCE_MS = 500;

/** A connection pool or one transaction. Every failure is a `MysqlProblem`. */
export interface Sql {
  readonly keyring: Keyring;
  /** Within a transaction, `work` simply joins it. */
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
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
  /**
   * Runs `work` on a connection of its own. Closing it afterward releases any locks that it took.
   */
  session<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

type Call = <T>(start: (connection: PoolConnection) => Promise<T>) => Promise<T>;

export function connectPool(server: MysqlServer, queryTimeout: number, keyring: Keyring): Database {
  const pool = createPool({ ...server.options, connectionLimit: 12 });
  const open = new Set<Connection>();
  // A timeout or a read-only error may mean a failover, after which all open connections lead to
  // the wrong server. They are marked here, and discarded when next borrowed.
  const stale = new WeakSet<object>();
  pool.pool.on('connection', (connection) => {
    open.add(connection);
    for (const event of ['end', 'error']) connection.once(event, () => open.delete(connection));
    prepareSession(connection);
  });
  const discard = (connection: Connection): void => {
    open.delete(connection);
    hangUp(connection);
  };

  async function borrow<T>(work: (call: Call, own: Connection) => Promise<T>): Promise<T> {
    const borrowed = await pool
      .getConnection()
      .catch((error: unknown) => Promise.reject(mysqlProblem(server, error)));
    const own = borrowed.connection as unknown as Connection;
    if (stale.has(own)) {
      discard(own);
      return borrow(work);
    }
    const call: Call = (start) =>
      within(queryTimeout, start(borrowed)).catch((error: unknown) => {
        const code = errorCode(error) ?? '';
        if (code === NO_ANSWER || READ_ONLY.includes(code)) {
          for (const each of open) stale.add(each);
          discard(own);
        }
        throw mysqlProblem(server, error);
      });
    try {
      return await work(call, own);
    } finally {
      borrowed.release();
    }
  }

  return {
    ...sqlThrough((start) => borrow((call) => call(start)), keyring),
    transaction: (work) =>
      borrow(async (call, own) => {
        try {
          await call((connection) => connection.beginTransaction());
          const result = await work(sqlThrough(call, keyring));
          await call((connection) => connection.commit());
          return result;
        } catch (error) {
          await call((connection) => connection.rollback()).catch(() => discard(own));
          throw error;
        }
      }),
    session: (work) =>
      borrow((call, own) => work(sqlThrough(call, keyring)).finally(() => discard(own))),
    async close() {
      const ended = pool.end().catch(() => undefined);
      await Promise.race([ended, sleep(GOODBYE_PATIENCE_MS, undefined, { ref: false })]);
      for (const connection of open) discard(connection);
    },
  };
}

/** The driver only half-closes, so a server that is silent would keep the socket open. */
export function hangUp(connection: Connection): void {
  connection.destroy();
  (connection as { stream?: { destroy(): void } }).stream?.destroy();
}

function prepareSession(connection: Connection): void {
  const giveUpOn = (error: unknown): void => void (error && connection.destroy());
  connection.query(`SET SESSION ${SAFE_SQL_MODE}, time_zone = '+00:00', autocommit = 1`, giveUpOn);
  // With this level, a transaction that has waited for a run's lock sees everything that was
  // committed while it waited.
  connection.query('SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED', giveUpOn);
}

function sqlThrough(call: Call, keyring: Keyring): Sql {
  const query = async <T>(statement: string, values: Values = []): Promise<T> =>
    (await call((connection) => connection.query(statement, [...values])))[0] as T;
  return {
    keyring,
    transaction: (work) => work(sqlThrough(call, keyring)),
    rows: query,
    row: async <Row>(statement: string, values?: Values) =>
      (await query<Row[]>(statement, values))[0],
    run: query,
    runPrepared: async (statement, values) =>
      void (await call((connection) => connection.execute(statement, [...values]))),
  };
}

/**
 * Our own timeout. The driver's does not count time spent queued behind an earlier statement, and
 * stops counting at the first packet of the reply.
 */
function within<T>(milliseconds: number, pending: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject({ code: NO_ANSWER }),
      Math.min(milliseconds, 2 ** 31 - 1),
    );
    timer.unref();
    void pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
