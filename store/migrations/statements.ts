// MySQL cannot roll back a schema change, so every statement must be safe to run a second time.

/** The binary collation keeps IDs in byte order, and `Nguyễn` apart from `Nguyen`. */
export function createTable(name: string, columns: string): string {
  return `CREATE TABLE IF NOT EXISTS ${name} (${columns}
  ) ENGINE = InnoDB ROW_FORMAT = DYNAMIC DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin`;
}
