import { escape } from 'mysql2';
import { dayIn } from '../../domain/calendar.ts';
import { isCalendarDate, orderShownBy, readDate } from '../../domain/dates.ts';
import {
  COLUMNS,
  SUBMISSION_COLUMNS,
  uniqueBy,
  type Column,
  type Employee,
  type EmployeeRow,
} from '../../domain/employees/employee.ts';
import { errorCode, Problem } from '../../domain/problem.ts';
import { distinctEmployees, distinctRows } from '../../domain/employees/repeated-rows.ts';
import { usesBuiltInSource, type Settings } from '../../domain/settings/settings.ts';
import { describeProtection } from '../mysql/protection.ts';
import { sourceServer } from '../mysql/server.ts';
import { newPacking, type Packing } from './packed-row.ts';
import { SourceConnection, type TextRow } from './source-connection.ts';
import { describeTable, type SourceTable } from './source-table.ts';

// Small pages are short-lived, which keeps garbage collection cheap.
const PAGE_SIZE = 500;
const MOST_IDS_IN_A_QUERY = 10_000;

/** One snapshot of the payroll source. */
export interface PayrollSource {
  readonly label: string;
  readonly table: SourceTable;
  readonly protection: () => Promise<string>;
  readonly size: () => Promise<number>;
  /**
   * All employees, in byte order of ID. Rows with the same ID are always on the same page, and
   * those that agree are merged into one.
   */
  readonly employees: () => AsyncGenerator<Employee[]>;
  /**
   * The full rows that pass `test`. The test runs in this process, so that an SSN being searched
   * for never reaches the server's logs.
   */
  readonly search: (test: (row: EmployeeRow) => boolean) => Promise<EmployeeRow[]>;
  /** The full row for each of these IDs. An ID that has conflicting rows is left out. */
  readonly find: (ids: readonly string[]) => Promise<Map<string, EmployeeRow>>;
}

export async function withSource<T>(
  settings: Settings,
  work: (source: PayrollSource) => Promise<T>,
  cancelled?: AbortSignal,
): Promise<T> {
  const server = sourceServer(settings);
  const connection = await SourceConnection.open(server, cancelled);
  try {
    const table = await describeTable(connection, settings.source);
    const read = { connection, table, date: dateReader(settings) };
    let size: Promise<number> | undefined;
    const source: PayrollSource = {
      label: `${settings.source.table} in ${server.label}`,
      table,
      protection: () => describeProtection(server, connection),
      size: () => (size ??= countRows(read)),
      employees: () => employeePages(read, source.size),
      search: (test) => searchRows(read, test),
      find: async (ids) => {
        const wanted = new Set(ids);
        const isFew = ids.length > 0 && ids.length <= MOST_IDS_IN_A_QUERY;
        // Only our own table is known to have an index on the ID, and to compare IDs as we do.
        const among =
          isFew && usesBuiltInSource(settings)
            ? `employee_id IN (${escape([...wanted])}) OR employee_id LIKE ' %'`
            : undefined;
        return uniqueBy(
          await searchRows(read, (row) => wanted.has(row.employee_id), among),
          (row) => row.employee_id,
        );
      },
    };
    return await work(source);
  } finally {
    connection.close();
  }
}

interface Read {
  readonly connection: SourceConnection;
  readonly table: SourceTable;
  readonly date: (stored: string, column: Column) => string;
}

/**
 * Reads with one sorted statement instead of a query for each page. An employer's view may have no
 * index to page by, and its IDs may repeat, be NULL, or sort as numbers or by its own collation.
 */
async function* employeePages(read: Read, size: () => Promise<number>): AsyncGenerator<Employee[]> {
  const expected = await size();
  const packing = newPacking();
  const readEmployee = (next: () => string): Employee => ({
    id: next(),
    ssn: next(),
    first: next(),
    middle: next(),
    last: next(),
    birthDate: read.date(next(), 'birth_date'),
    gender: next(),
  });
  const toEmployee = (row: TextRow): Employee => packing.unpack(row[0] ?? '', readEmployee);

  let count = 0;
  let unfinished: Employee[] = [];
  for await (const rows of sortedPages(read, packing)) {
    count += rows.length;
    const page = unfinished.concat(rows.map(toEmployee));
    const lastId = page.at(-1)?.id;
    unfinished =
      lastId === '' ? [] : page.splice(page.findLastIndex(({ id }) => id !== lastId) + 1);
    if (page.length > 0) yield distinctEmployees(page);
  }
  if (unfinished.length > 0) yield distinctEmployees(unfinished);

  // A table without transactions may have changed since it was counted, so count again.
  if (count < expected && count < (await countRows(read))) {
    throw new Problem(`The payroll source sent ${count} of its ${expected} rows.`, {
      next: 'Check whether the server or a proxy limits the size of results.',
      transient: true,
    });
  }
}

async function* sortedPages(read: Read, { pack }: Packing): AsyncGenerator<TextRow[]> {
  const { connection, table } = read;
  const packed = pack(SUBMISSION_COLUMNS.map((column) => textOf(table, column)));
  try {
    yield* connection.pages(
      `SELECT ${packed} FROM ${table.name} ORDER BY ${await byteOrder(read)}`,
      PAGE_SIZE,
    );
  } catch (error) {
    if (errorCode(error) !== 'ER_OUT_OF_SORTMEMORY') throw error;
    // MySQL sorts the columns behind a view, which may be whole JSON documents. A LIMIT makes it
    // copy out just our columns first, which is slower but needs less memory. A sort fails before
    // it sends any row, so this retry repeats none.
    const copy = `(${selectFrom(table, SUBMISSION_COLUMNS)} LIMIT 18446744073709551615) AS employees`;
    yield* connection.pages(
      `SELECT ${pack(SUBMISSION_COLUMNS)} FROM ${copy} ORDER BY ${sortKey('employee_id')}`,
      PAGE_SIZE,
    );
  }
}

async function searchRows(
  { connection, table, date }: Read,
  test: (row: EmployeeRow) => boolean,
  among = 'TRUE',
): Promise<EmployeeRow[]> {
  const columns = COLUMNS.filter((column) => column in table.columns);
  const found: EmployeeRow[] = [];
  const select = `${selectFrom(table, columns)} WHERE ${among}`;
  for await (const rows of connection.pages(select, PAGE_SIZE)) {
    for (const values of rows) {
      const row: { -readonly [Name in keyof EmployeeRow]: string } = { employee_id: '' };
      columns.forEach((column, index) => (row[column] = values[index] ?? ''));
      if (!test(row)) continue;
      for (const column of columns)
        if (column.endsWith('_date')) row[column] = date(row[column] ?? '', column);
      found.push(row);
    }
  }
  return distinctRows(found);
}

/**
 * The server converts every type and character set to text, so no driver rule can shift a value.
 */
function textOf(table: SourceTable, column: Column): string {
  const name = table.columns[column];
  if (name === undefined) return escape('');
  const text = table.plainText.has(column) ? name : `CONVERT(${name} USING utf8mb4)`;
  return column === 'employee_id' ? `TRIM(${text})` : text;
}

function selectFrom(table: SourceTable, columns: readonly Column[]): string {
  return `SELECT ${columns.map((column) => `${textOf(table, column)} AS ${column}`).join(', ')} FROM ${table.name}`;
}

async function byteOrder({ connection, table }: Read): Promise<string> {
  // Qualify the column with its table, or ORDER BY would use the converted column of the same name.
  const id = `${table.name}.${table.columns.employee_id}`;
  if (table.idSortsByBytes) {
    const padded = await connection.rows(
      `SELECT 1 FROM ${table.name} WHERE ${id} LIKE ' %' LIMIT 1`,
    );
    if (padded.length === 0) return id;
  }
  return sortKey(textOf(table, 'employee_id'));
}

/**
 * Sorts by the first 16 characters. No usable ID is that long, and a short key lets the server sort
 * in memory.
 */
function sortKey(id: string): string {
  return `CAST(LEFT(${id}, 16) AS BINARY)`;
}

async function countRows({ connection, table }: Read): Promise<number> {
  const [row] = await connection.rows<{ size: number }>(
    `SELECT COUNT(*) AS size FROM ${table.name}`,
  );
  return row?.size ?? 0;
}

/** A value that is not a date is replaced with "unreadable", because it may be a misplaced SSN. */
function dateReader({ source, timeZone }: Settings): Read['date'] {
  const today = dayIn(new Date(), timeZone);
  return (stored, column) => {
    if (isCalendarDate(stored)) return stored;
    if (source.dateOrder === undefined && orderShownBy(stored) === 'dmy') {
      throw new Problem(
        `The ${column} column of the payroll source is text, and some dates in it put the day first.`,
        {
          next: 'Set source.dateOrder to dmy, or to mdy if those dates are mistakes.',
        },
      );
    }
    return readDate(stored, source.dateOrder ?? 'mdy', today) ?? 'unreadable';
  };
}
