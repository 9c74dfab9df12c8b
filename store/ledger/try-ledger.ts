// Looks at a database before it is made the ledger. Nothing here writes to it.
import { errorCode, Problem } from '../../domain/problem.ts';
import type { Sql } from '../mysql/pool.ts';
import type { MysqlServer } from '../mysql/server.ts';
import { MIGRATIONS_TABLE } from '../migrations/list.ts';
import { boundRecipient } from './key-binding.ts';

// The server checks the grant before it looks for the table. So a statement on a table that does not
// exist shows whether it would be allowed, and changes nothing.
const STATEMENT_NEEDING = {
  SELECT: 'SELECT 1 FROM ssnv_absent',
  INSERT: 'INSERT INTO ssnv_absent VALUES (1)',
  UPDATE: 'UPDATE ssnv_absent SET id = 1',
  DELETE: 'DELETE FROM ssnv_absent',
  CREATE: 'CREATE TABLE ssnv_absent_copy LIKE ssnv_absent',
  ALTER: 'ALTER TABLE ssnv_absent ADD id INT',
  INDEX: 'CREATE INDEX absent ON ssnv_absent (id)',
};

export async function requireWorkersGrants(sql: Sql, server: MysqlServer): Promise<void> {
  const lacking: string[] = [];
  for (const [grant, statement] of Object.entries(STATEMENT_NEEDING)) {
    await unlessNoTable(sql.run(statement)).catch((error: unknown) => {
      if (!errorCode(error)?.endsWith('ACCESS_DENIED_ERROR')) throw error;
      lacking.push(grant);
    });
  }
  if (lacking.length > 0)
    throw new Problem(`The account may not use ${lacking.join(', ')} on ${server.label}.`, {
      next: 'docs/setup.md lists the grants that the worker needs.',
    });
}

export async function holdsLedger(sql: Sql): Promise<boolean> {
  return (await unlessNoTable(sql.row(`SELECT 1 FROM ${MIGRATIONS_TABLE}`))) !== undefined;
}

/** The public half of the data key that the database already belongs to, if there is one. */
export function ownerOf(sql: Sql): Promise<string | undefined> {
  return unlessNoTable(boundRecipient(sql));
}

async function unlessNoTable<T>(pending: Promise<T>): Promise<T | undefined> {
  try {
    return await pending;
  } catch (error) {
    if (errorCode(error) === 'ER_NO_SUCH_TABLE') return undefined;
    throw error;
  }
}
