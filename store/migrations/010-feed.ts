import { createTable } from './statements.ts';

export const feed = [
  createTable(
    'feed_files',
    `
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    name TEXT NOT NULL,
    size BIGINT NOT NULL,
    modified_at DATETIME(3) NOT NULL,
    seen_at DATETIME(3) NOT NULL,
    dated_at DATETIME(3) NOT NULL,
    state VARCHAR(16) NOT NULL,
    digest VARCHAR(96),
    reason TEXT NOT NULL,
    -- These three are JSON.
    counts TEXT,
    roles TEXT NOT NULL,
    preview MEDIUMTEXT`,
  ),
  createTable(
    'feed_state',
    `
    -- There is one row while the office has a feed.
    id TINYINT NOT NULL PRIMARY KEY,
    place TEXT NOT NULL,
    every_ms BIGINT NOT NULL,
    set_up_at DATETIME(3) NOT NULL,
    looked_at DATETIME(3),
    failure TEXT,
    failed_since DATETIME(3)`,
  ),
];
