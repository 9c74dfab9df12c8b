import { createTable } from './statements.ts';

export const schedules = [
  createTable(
    'schedules',
    `
    -- The kind of run that it starts.
    kind VARCHAR(24) NOT NULL PRIMARY KEY,
    -- JSON, so that each cadence can have fields of its own.
    timing TEXT NOT NULL,
    paused_at DATETIME(3),
    created_at DATETIME(3) NOT NULL,
    removed_at DATETIME(3)`,
  ),
];
