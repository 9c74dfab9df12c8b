import { createTable } from './statements.ts';

export const results = [
  `ALTER TABLE files
    ADD COLUMN confirmation VARCHAR(35) UNIQUE,
    ADD COLUMN submitted_at DATETIME(3),
    ADD COLUMN removed_at DATETIME(3),
    ADD COLUMN results_at DATETIME(3),
    ADD COLUMN outcomes TEXT,
    ADD COLUMN withdrawn_at DATETIME(3)`,
  createTable(
    'handovers',
    `
    workflow_id VARCHAR(255) NOT NULL,
    seq INT NOT NULL,
    content LONGBLOB NOT NULL,
    created_at DATETIME(3) NOT NULL,
    PRIMARY KEY (workflow_id, seq)`,
  ),
  createTable(
    'cases',
    `
    id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    employee_id VARCHAR(16) NOT NULL,
    -- The employee's ID while the case is open, else NULL: one open case each.
    open_for VARCHAR(16) UNIQUE,
    name TEXT NOT NULL,
    outcome VARCHAR(24) NOT NULL,
    run_id VARCHAR(64) NOT NULL,
    batch_id INT NOT NULL,
    opened_at DATETIME(3) NOT NULL,
    recheck_after_batch INT,
    closed_at DATETIME(3),
    KEY (employee_id)`,
  ),
  createTable(
    'case_events',
    `
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    case_id INT NOT NULL,
    at DATETIME(3) NOT NULL,
    actor VARCHAR(64) NOT NULL,
    event VARCHAR(24) NOT NULL,
    detail TEXT NOT NULL,
    FOREIGN KEY (case_id) REFERENCES cases (id)`,
  ),
];
