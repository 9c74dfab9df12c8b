import { createTable } from './statements.ts';

export const runs = [
  createTable(
    'employees',
    `
    employee_id VARCHAR(64) NOT NULL PRIMARY KEY,
    ssn VARCHAR(32),
    first_name VARCHAR(255),
    middle_name VARCHAR(255),
    last_name VARCHAR(255),
    -- Text, so that an impossible date reaches the reviewer as a warning.
    birth_date VARCHAR(32),
    gender VARCHAR(16),
    added_at DATETIME DEFAULT CURRENT_TIMESTAMP`,
  ),
  createTable(
    'employee_changes',
    `
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    employee_id VARCHAR(64) NOT NULL,
    at DATETIME(3) NOT NULL,
    actor VARCHAR(64) NOT NULL,
    origin VARCHAR(64) NOT NULL,
    field VARCHAR(32) NOT NULL,
    old_value VARCHAR(255),
    new_value VARCHAR(255),
    KEY (employee_id)`,
  ),
  createTable(
    'runs',
    `
    id VARCHAR(64) NOT NULL PRIMARY KEY,
    workflow_id VARCHAR(255) NOT NULL UNIQUE,
    -- Temporal's own ID of the namespace, which differs between servers even if the name does not.
    namespace_id VARCHAR(255) NOT NULL,
    kind VARCHAR(16) NOT NULL,
    period CHAR(7),
    -- The period while a monthly run is live or completed, else NULL.
    claimed_period CHAR(7) UNIQUE,
    state VARCHAR(24) NOT NULL,
    step VARCHAR(24),
    fence_execution VARCHAR(64),
    fence_number BIGINT NOT NULL DEFAULT 0,
    progress_done INT,
    progress_total INT,
    started_by VARCHAR(64),
    started_at DATETIME(3) NOT NULL,
    batch_id INT,
    summary MEDIUMTEXT,
    approvals_needed INT NOT NULL,
    expires_at DATETIME(3),
    verdict VARCHAR(16),
    failure TEXT,
    failed_at DATETIME(3),
    watched_at DATETIME(3),
    recorded_at DATETIME(3),
    ended_at DATETIME(3),
    end_note TEXT,
    tidied_at DATETIME(3),
    purged_at DATETIME(3)`,
  ),
  createTable(
    'batches',
    `
    id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    run_id VARCHAR(64) NOT NULL,
    FOREIGN KEY (run_id) REFERENCES runs (id)`,
  ),
  createTable(
    'chunks',
    `
    batch_id INT NOT NULL,
    kind VARCHAR(16) NOT NULL,
    seq INT NOT NULL,
    part INT,
    first_id VARCHAR(16),
    last_id VARCHAR(16),
    content LONGBLOB NOT NULL,
    PRIMARY KEY (batch_id, kind, seq),
    FOREIGN KEY (batch_id) REFERENCES batches (id) ON DELETE CASCADE`,
  ),
  createTable(
    'decisions',
    `
    id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    run_id VARCHAR(64) NOT NULL,
    request_id VARCHAR(128) NOT NULL,
    at DATETIME(3) NOT NULL,
    signer VARCHAR(64),
    refusal VARCHAR(24),
    signed_decision TEXT,
    UNIQUE (run_id, request_id),
    FOREIGN KEY (run_id) REFERENCES runs (id)`,
  ),
  createTable(
    'files',
    `
    run_id VARCHAR(64) NOT NULL,
    part INT NOT NULL,
    path TEXT NOT NULL,
    records INT NOT NULL,
    sha256 CHAR(64) NOT NULL,
    PRIMARY KEY (run_id, part),
    FOREIGN KEY (run_id) REFERENCES runs (id)`,
  ),
  createTable(
    'archive_entries',
    `
    run_id VARCHAR(64) NOT NULL,
    manifest_name VARCHAR(128) NOT NULL,
    manifest_sha256 CHAR(64) NOT NULL,
    PRIMARY KEY (run_id, manifest_name),
    FOREIGN KEY (run_id) REFERENCES runs (id)`,
  ),
  createTable(
    'mail_log',
    `
    message_key VARCHAR(190) NOT NULL,
    recipient VARCHAR(320) NOT NULL,
    run_id VARCHAR(64),
    refused BOOLEAN NOT NULL,
    at DATETIME(3) NOT NULL,
    PRIMARY KEY (message_key, recipient),
    KEY (run_id)`,
  ),
  createTable(
    'audit',
    `
    id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    at DATETIME(3) NOT NULL,
    run_id VARCHAR(64),
    actor VARCHAR(64) NOT NULL,
    event VARCHAR(32) NOT NULL,
    detail TEXT NOT NULL,
    KEY (run_id)`,
  ),
  createTable(
    'workers',
    `
    identity VARCHAR(190) NOT NULL PRIMARY KEY,
    task_queue VARCHAR(255) NOT NULL,
    seen_at DATETIME(3) NOT NULL`,
  ),
  createTable(
    'key_binding',
    `
    id TINYINT NOT NULL PRIMARY KEY,
    recipient VARCHAR(128) NOT NULL`,
  ),
];
