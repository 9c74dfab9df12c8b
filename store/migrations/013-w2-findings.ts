import { createTable } from './statements.ts';

export const w2Findings = [
  createTable(
    'w2_findings',
    `
    -- There is one row, for the latest check.
    id TINYINT NOT NULL PRIMARY KEY,
    -- JSON. The check's entry in the audit trail has its hash.
    content MEDIUMTEXT NOT NULL`,
  ),
];
