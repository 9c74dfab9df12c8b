import { createTable } from './statements.ts';

export const imports = [
  createTable(
    'imports',
    `
    id INT NOT NULL AUTO_INCREMENT PRIMARY KEY,
    at DATETIME(3) NOT NULL,
    actor VARCHAR(64) NOT NULL,
    file_name TEXT NOT NULL,
    added INT NOT NULL DEFAULT 0,
    changed INT NOT NULL DEFAULT 0,
    unchanged INT NOT NULL DEFAULT 0,
    -- The import's entry in the audit trail.
    audit_id BIGINT,
    -- NULL when the import has no pages, or no longer has them.
    undoable_until DATETIME(3),
    undone_at DATETIME(3),
    KEY (undoable_until)`,
  ),
  createTable(
    'import_pages',
    `
    import_id INT NOT NULL,
    seq INT NOT NULL,
    -- What an undo needs, encrypted to the data key.
    content LONGBLOB NOT NULL,
    PRIMARY KEY (import_id, seq),
    FOREIGN KEY (import_id) REFERENCES imports (id)`,
  ),
];
