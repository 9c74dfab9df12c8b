import { runs } from './001-runs.ts';

/** Released migrations are never edited: a change to the schema is a new entry. */
export const MIGRATIONS: Readonly<Record<string, readonly string[]>> = {
  '001-runs': runs,
};

export const MIGRATIONS_TABLE = 'schema_migrations';
