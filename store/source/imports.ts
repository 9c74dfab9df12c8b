// The list of imports. What each one needs in order to be undone is in undo-pages.ts.
import type { ImportOutcome } from '../../domain/employees/import-outcome.ts';
import { SEE_IMPORTS, UNDO_DAYS, type PastImport } from '../../domain/employees/undo.ts';
import { Problem } from '../../domain/problem.ts';
import type { Sql } from '../mysql/pool.ts';

export interface StoredImport extends PastImport {
  /** The key of its row. */
  readonly number: number;
  readonly auditId: number;
}

type Row = Omit<StoredImport, 'id' | 'at' | 'undoableUntil' | 'undoneAt'> & {
  readonly at: Date;
  readonly undoableUntil: Date | null;
  readonly undoneAt: Date | null;
};

export function importIdOf(number: number): string {
  return `import-${number}`;
}

/** Adds the import's row, and returns its number. */
export async function beginImport(sql: Sql, actor: string, fileName: string): Promise<number> {
  const { insertId } = await sql.run(
    'INSERT INTO imports (at, actor, file_name) VALUES (NOW(3), ?, ?)',
    [actor, fileName],
  );
  return insertId;
}

export async function finishImport(
  sql: Sql,
  number: number,
  { added, changed, unchanged }: ImportOutcome['counts'],
  { auditId, isUndoable }: { readonly auditId: number; readonly isUndoable: boolean },
): Promise<void> {
  await sql.run(
    `UPDATE imports SET added = ?, changed = ?, unchanged = ?, audit_id = ?,
       undoable_until = IF(?, NOW(3) + INTERVAL ? DAY, NULL) WHERE id = ?`,
    [added, changed, unchanged, auditId, isUndoable, UNDO_DAYS, number],
  );
}

/** Newest first. */
export function latestImports(sql: Sql, limit: number): Promise<StoredImport[]> {
  return selectImports(sql, 'ORDER BY id DESC LIMIT ?', [limit]);
}

/** The newest import that changed someone and has not been undone. */
export async function lastEffectiveImport(sql: Sql): Promise<StoredImport> {
  const [found] = await selectImports(
    sql,
    'WHERE undone_at IS NULL AND added + changed > 0 ORDER BY id DESC LIMIT 1',
    [],
  );
  if (found) return found;
  throw new Problem('There is no import to undo.', { next: SEE_IMPORTS });
}

/** Within a transaction this locks the row, so an import cannot be undone twice at once. */
export async function importById(sql: Sql, id: string): Promise<StoredImport> {
  const number = /^import-(\d{1,9})$/.exec(id)?.[1] ?? 0;
  const [found] = await selectImports(sql, 'WHERE id = ? FOR UPDATE', [Number(number)]);
  if (found) return found;
  throw new Problem('No import has that ID. Nothing was changed.', { next: SEE_IMPORTS });
}

export async function markUndone(sql: Sql, number: number): Promise<void> {
  await sql.run('UPDATE imports SET undone_at = NOW(3) WHERE id = ?', [number]);
  await discardUndoPages(sql, number);
}

export function discardExpiredUndoPages(sql: Sql): Promise<void> {
  return discardWhere(sql, 'undoable_until < NOW(3)');
}

export function discardAllUndoPages(sql: Sql): Promise<void> {
  return discardWhere(sql, 'undoable_until IS NOT NULL');
}

async function discardWhere(sql: Sql, condition: string): Promise<void> {
  for (const { id } of await sql.rows<{ id: number }>(`SELECT id FROM imports WHERE ${condition}`))
    await discardUndoPages(sql, id);
}

function discardUndoPages(sql: Sql, number: number): Promise<void> {
  return sql.transaction(async (own) => {
    await own.run('UPDATE imports SET undoable_until = NULL WHERE id = ?', [number]);
    await own.run('DELETE FROM import_pages WHERE import_id = ?', [number]);
  });
}

async function selectImports(
  sql: Sql,
  clause: string,
  values: readonly unknown[],
): Promise<StoredImport[]> {
  const rows = await sql.rows<Row>(
    `SELECT id AS number, audit_id AS auditId, at, actor AS \`by\`, file_name AS file, added, changed, unchanged,
       IF(undoable_until >= NOW(3), undoable_until, NULL) AS undoableUntil, undone_at AS undoneAt
     FROM imports ${clause}`,
    values,
  );
  return rows.map((row) => ({
    id: importIdOf(row.number),
    ...row,
    at: row.at.toISOString(),
    undoableUntil: row.undoableUntil?.toISOString() ?? null,
    undoneAt: row.undoneAt?.toISOString() ?? null,
  }));
}
