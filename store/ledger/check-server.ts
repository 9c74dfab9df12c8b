import { mysqlProblem, READ_ONLY } from '../mysql/errors.ts';
import type { Sql } from '../mysql/pool.ts';
import { describeProtection } from '../mysql/protection.ts';
import type { MysqlServer } from '../mysql/server.ts';
import { isReadOnly } from './workers.ts';

/** Throws if the server is read-only. Otherwise it says how the connection is protected. */
export async function checkLedgerServer(server: MysqlServer, sql: Sql): Promise<string> {
  if (await isReadOnly(sql)) throw mysqlProblem(server, { code: READ_ONLY[0] });
  return describeProtection(server, sql);
}
