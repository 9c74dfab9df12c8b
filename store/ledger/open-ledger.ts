import { errorCode, Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { MIGRATIONS, MIGRATIONS_TABLE } from '../migrations/list.ts';
import { connectPool, type Database, type Sql } from '../mysql/pool.ts';
import { ledgerServer } from '../mysql/server.ts';
import { Keyring } from '../integrity/keyring.ts';
import { takeUpKey } from '../integrity/take-up-key.ts';

/** The ledger, ready to seal what is written if this home has its data key. */
export async function openLedger(home: string, settings: Settings): Promise<Database> {
  const ledger = await connectLedger(home, settings);
  try {
    await takeUpKey(ledger, settings);
    return ledger;
  } catch (error) {
    await ledger.close();
    throw error;
  }
}

/** Connects, brings an older schema up to date, and refuses a newer one. */
export async function connectLedger(home: string, settings: Settings): Promise<Database> {
  const server = ledgerServer(settings);
  const ledger = connectPool(server, settings.database.queryTimeout, new Keyring(home));
  try {
    const applied = await appliedMigrations(ledger);
    const unknown = applied.find((name) => !(name in MIGRATIONS));
    if (unknown !== undefined) {
      throw new Problem(
        `The schema of ${server.label} is newer than this version of ssnv: it has the migration ${unknown}.`,
        {
          next: 'Upgrade ssnv on this machine. Nothing was changed.',
        },
      );
    }
    if (applied.length < Object.keys(MIGRATIONS).length) {
      const { migrate } = await import('../migrations/migrate.ts');
      await migrate(server);
    }
    return ledger;
  } catch (error) {
    await ledger.close();
    throw error;
  }
}

async function appliedMigrations(sql: Sql): Promise<string[]> {
  try {
    const rows = await sql.rows<{ name: string }>(`SELECT name FROM ${MIGRATIONS_TABLE}`);
    return rows.map(({ name }) => name);
  } catch (error) {
    if (errorCode(error) === 'ER_NO_SUCH_TABLE') return [];
    throw error;
  }
}
