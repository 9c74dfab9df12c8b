import { escapeId } from 'mysql2';
import { COLUMNS, REQUIRED_COLUMNS, type Column } from '../../domain/employees/employee.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { SourceConnection } from './source-connection.ts';

export interface SourceTable {
  /** Quoted for SQL, as are the columns. */
  readonly name: string;
  readonly columns: Partial<Record<Column, string>> & { readonly employee_id: string };
  /** Whether the ID column already sorts in byte order, so that its index can be used. */
  readonly idSortsByBytes: boolean;
  /** The columns that are of the built-in table's type, and so need no conversion. */
  readonly plainText: ReadonlySet<Column>;
}

interface ColumnInfo {
  readonly Field: string;
  readonly Type: string;
  readonly Collation: string | null;
  readonly Privileges: string;
}

/** Finds the mapped columns in the table, and names any that is missing or unfit. */
export async function describeTable(
  connection: SourceConnection,
  source: Settings['source'],
): Promise<SourceTable> {
  const name = escapeId(source.table);
  const readable = (await showColumns(connection, source.table)).filter(({ Privileges }) =>
    String(Privileges).includes('select'),
  );
  const found = new Map<Column, ColumnInfo>();
  const missing: string[] = [];
  for (const column of COLUMNS) {
    const mapped = source.columns[column];
    const wanted = (mapped ?? column).toLowerCase();
    const info =
      mapped === null ? undefined : readable.find(({ Field }) => Field.toLowerCase() === wanted);
    if (info) found.set(column, info);
    else if (mapped || isRequired(column))
      missing.push(mapped ? `${mapped} (for ${column})` : column);
  }
  if (missing.length > 0) {
    throw new Problem(
      `The payroll source ${source.table} has no column ${missing.join(', ')}, or the account has no SELECT grant on it.`,
      {
        next: `Correct source.columns in the settings, or the grant. The account can read: ${readable.map(({ Field }) => Field).join(', ') || 'nothing'}.`,
      },
    );
  }
  for (const column of ['ssn', 'employee_id'] as const) {
    if (!/^float/i.test(String(found.get(column)?.Type))) continue;
    throw new Problem(
      `The ${column} column of ${source.table} is a FLOAT, which keeps only about seven digits.`,
      {
        next: 'Map a text or integer column in source.columns.',
      },
    );
  }
  const columns = Object.fromEntries(
    [...found].map(([column, { Field }]) => [column, escapeId(Field, true)]),
  );
  return {
    name,
    columns: columns as SourceTable['columns'],
    idSortsByBytes: /^(utf8|latin1|ascii).*_bin$/.test(found.get('employee_id')?.Collation ?? ''),
    plainText: new Set(COLUMNS.filter((column) => isPlainText(found.get(column)))),
  };
}

/** Text in this collation can be joined with text in any other. */
function isPlainText(column: ColumnInfo | undefined): boolean {
  return column?.Collation === 'utf8mb4_bin' && /^varchar/i.test(String(column.Type));
}

function isRequired(column: Column): boolean {
  return (REQUIRED_COLUMNS as readonly Column[]).includes(column);
}

async function showColumns(connection: SourceConnection, table: string): Promise<ColumnInfo[]> {
  try {
    return await connection.rows<ColumnInfo>(`SHOW FULL COLUMNS FROM ${escapeId(table)}`);
  } catch (error) {
    switch (errorCode(error)) {
      case 'ER_NO_SUCH_TABLE':
        throw new Problem(`The payroll source has no table or view ${table}.`, {
          next: 'Correct source.table in the settings.',
        });
      case 'ER_TABLEACCESS_DENIED_ERROR':
        throw new Problem(
          `The account has no SELECT grant on ${table}, or there is no such table.`,
          {
            next: `Check source.table, then have the DBA run: GRANT SELECT ON ${table} TO the account in source.url.`,
          },
        );
      case 'ER_VIEW_INVALID':
        throw new Problem(
          `The view ${table} is broken: it names a table, column or definer that is gone.`,
          { next: 'Have the DBA create it again.' },
        );
      default:
        throw error;
    }
  }
}
