import { createTable } from './statements.ts';

export const watch = [
  createTable(
    'watch_memory',
    `
    id TINYINT NOT NULL PRIMARY KEY,
    content MEDIUMTEXT NOT NULL`,
  ),
];
