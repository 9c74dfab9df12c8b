import { COLUMNS, type EmployeeRow } from '../../domain/employees/employee.ts';
import { changesBetween, type FieldChange } from '../../domain/employees/changes.ts';
import { Problem } from '../../domain/problem.ts';
import { usesBuiltInSource, type Settings } from '../../domain/settings/settings.ts';
import { lockName } from '../mysql/locks.ts';
import type { Database, Sql } from '../mysql/pool.ts';

export const EMPLOYEE_REMOVED = 'employee-removed';
/** The origin of an entry in the register of changes that says an employee was removed. */
export const REMOVAL = 'removal';

export interface Edit {
  /** Undefined for a new employee. */
  readonly before: EmployeeRow | undefined;
  readonly after: EmployeeRow;
}

/** The built-in `employees` table, inside one transaction. */
export interface EmployeesTable {
  readonly sql: Sql;
  find(ids: readonly string[]): Promise<Map<string, EmployeeRow>>;
  isEmpty(): Promise<boolean>;
  idsWithLeadingZero(): Promise<string[]>;
  /** Saves the edits, enters them in the register of changes, and returns each one's changes. */
  save(edits: readonly Edit[]): Promise<FieldChange[][]>;
  remove(ids: readonly string[]): Promise<void>;
  /** Enters in the register of changes that these employees were removed. */
  registerRemoval(ids: readonly string[]): Promise<void>;
}

interface Editor {
  readonly actor: string;
  readonly origin: string;
  readonly dryRun: boolean;
}

export function requireBuiltInSource(settings: Settings): void {
  if (usesBuiltInSource(settings)) return;
  throw new Problem(
    `The payroll source is your own database (${settings.source.table}), which ssnv only reads. Nothing was changed.`,
    {
      next: "Make the change in your payroll system. To use the built-in table instead, remove source.url and source.table from the worker's settings.",
    },
  );
}

/** Runs `work` in one transaction, under a lock that admits one editor at a time. */
export function editEmployees<T>(
  ledger: Database,
  editor: Editor,
  work: (table: EmployeesTable) => Promise<T>,
): Promise<T> {
  return ledger.transaction(async (sql) => {
    const name = lockName("'employees'");
    const lock = await sql.row<{ held: number }>(`SELECT GET_LOCK(${name}, 60) AS held`);
    if (!lock?.held)
      throw new Problem('Another import is changing the employees. Nothing was changed.', {
        next: 'Try again when it has finished.',
        transient: true,
      });
    try {
      return await work({
        sql,
        find: (ids) => find(sql, ids),
        isEmpty: async () => !(await sql.row('SELECT 1 FROM employees LIMIT 1 FOR UPDATE')),
        idsWithLeadingZero: async () =>
          (
            await sql.rows<{ id: string }>(
              "SELECT employee_id AS id FROM employees WHERE employee_id LIKE '0%'",
            )
          ).map(({ id }) => id),
        save: (edits) => save(sql, editor, edits),
        async remove(ids) {
          if (editor.dryRun || ids.length === 0) return;
          await sql.run('DELETE FROM employees WHERE employee_id IN (?)', [ids]);
        },
        registerRemoval: (ids) =>
          register(
            sql,
            editor,
            ids.map((id) => [id, { field: 'employee_id', from: id, to: '' }]),
          ),
      });
    } finally {
      await sql.run(`DO RELEASE_LOCK(${name})`).catch(() => undefined);
    }
  });
}

async function find(sql: Sql, ids: readonly string[]): Promise<Map<string, EmployeeRow>> {
  if (ids.length === 0) return new Map();
  const columns = COLUMNS.map((column) => `COALESCE(${column}, '') AS ${column}`).join(', ');
  // The previous editor releases the lock just before it commits. FOR UPDATE waits for that commit.
  const rows = await sql.rows<EmployeeRow>(
    `SELECT ${columns} FROM employees WHERE employee_id IN (?) FOR UPDATE`,
    [ids],
  );
  return new Map(rows.map((row) => [row.employee_id.trimEnd(), row]));
}

async function save(sql: Sql, editor: Editor, edits: readonly Edit[]): Promise<FieldChange[][]> {
  const changes = edits.map(({ before, after }) => (before ? changesBetween(before, after) : []));
  const differing = edits.filter(({ before }, index) => !before || changes[index]?.length);
  if (editor.dryRun || differing.length === 0) return changes;

  const columns = COLUMNS.filter((column) =>
    differing.some(({ after }) => after[column] !== undefined),
  );
  const updates = columns.map((column) => `${column} = VALUES(${column})`).join(', ');
  await sql.run(
    `INSERT INTO employees (${columns.join(', ')}) VALUES ? ON DUPLICATE KEY UPDATE ${updates}`,
    [
      differing.map(({ before, after }) =>
        columns.map((column) => (after[column] ?? before?.[column]) || null),
      ),
    ],
  );

  await register(
    sql,
    editor,
    edits.flatMap(({ after }, index) =>
      (changes[index] ?? []).map((change) => [after.employee_id, change] as const),
    ),
  );
  return changes;
}

async function register(
  sql: Sql,
  { actor, origin, dryRun }: Editor,
  changes: readonly (readonly [employeeId: string, change: FieldChange])[],
): Promise<void> {
  if (dryRun || changes.length === 0) return;
  const at = new Date();
  await sql.run(
    'INSERT INTO employee_changes (employee_id, at, actor, origin, field, old_value, new_value) VALUES ?',
    [changes.map(([id, { field, from, to }]) => [id, at, actor, origin, field, from, to])],
  );
}

export interface RegisteredChange extends FieldChange {
  readonly at: Date;
  readonly actor: string;
  readonly origin: string;
}

export function registeredChanges(sql: Sql, employeeId: string): Promise<RegisteredChange[]> {
  return sql.rows(
    'SELECT at, actor, origin, field, old_value AS `from`, new_value AS `to` FROM employee_changes WHERE employee_id = ? ORDER BY id',
    [employeeId],
  );
}

export async function hasEmployees(sql: Sql): Promise<boolean> {
  return (await sql.row('SELECT 1 FROM employees LIMIT 1')) !== undefined;
}

export async function countEmployees(sql: Sql): Promise<number> {
  return Number(
    (await sql.row<{ count: number }>('SELECT COUNT(*) AS count FROM employees'))?.count,
  );
}
