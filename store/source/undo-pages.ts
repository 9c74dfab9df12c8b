// What an import leaves behind so that it can be undone. Former values include SSNs, so each page is
// encrypted to the data key's public half, which lets a machine without the key write it.
import { buffer } from 'node:stream/consumers';
import { COLUMNS, type Column, type EmployeeRow } from '../../domain/employees/employee.ts';
import { inPages } from '../../domain/long-list.ts';
import { Problem } from '../../domain/problem.ts';
import { decrypt, encrypt } from '../files/age.ts';
import { decodeChunk, encodeChunk } from '../ledger/chunk-codec.ts';
import type { Sql } from '../mysql/pool.ts';
import type { Edit } from './employees-table.ts';

/** Pages are large because each one costs a key exchange. They are read back in smaller lots. */
const PAGE_SIZE = 50_000;
const READ_AT_ONCE = 5000;
const FNV_PRIME = 0x01000193;

type FormerValues = Partial<Record<Column, string>>;

/**
 * One employee whom an import added or changed. `checksum` is of the row as the import left it, and
 * shows whether anything has changed it since. An added employee has no former values.
 */
export type UndoEntry = readonly [employeeId: string, checksum: number, former?: FormerValues];

export function checksumOf(row: EmployeeRow): number {
  // The 32-bit FNV-1a hash. It builds no string, which would slow a large import.
  let hash = 0x811c9dc5;
  for (const column of COLUMNS) {
    const value = row[column] ?? '';
    for (let at = 0; at < value.length; at++)
      hash = Math.imul(hash ^ value.charCodeAt(at), FNV_PRIME);
    // One more round marks the end of the column.
    hash = Math.imul(hash, FNV_PRIME);
  }
  return hash;
}

export class UndoPageWriter {
  readonly #sql: Sql;
  readonly #importNumber: number;
  readonly #recipient: string;
  #entries: UndoEntry[] = [];
  #written = 0;

  constructor(sql: Sql, importNumber: number, recipient: string) {
    this.#sql = sql;
    this.#importNumber = importNumber;
    this.#recipient = recipient;
  }

  async add(edits: readonly Edit[]): Promise<void> {
    for (const edit of edits) this.#entries.push(entryFor(edit));
    if (this.#entries.length >= PAGE_SIZE) await this.flush();
  }

  async flush(): Promise<void> {
    if (this.#entries.length === 0) return;
    const packed = await encodeChunk(Buffer.from(JSON.stringify(this.#entries)));
    this.#entries = [];
    await this.#sql.runPrepared(
      'INSERT INTO import_pages (import_id, seq, content) VALUES (?, ?, ?)',
      [this.#importNumber, this.#written++, await buffer(encrypt([packed], [this.#recipient]))],
    );
  }
}

function entryFor({ before, after }: Edit): UndoEntry {
  if (!before) return [after.employee_id, checksumOf(after)];
  const saved = { ...before };
  const former: FormerValues = {};
  for (const column of COLUMNS) {
    const value = after[column];
    if (value === undefined || value === before[column]) continue;
    former[column] = before[column] ?? '';
    saved[column] = value;
  }
  return [after.employee_id, checksumOf(saved), former];
}

/** Throws if a page cannot be read, or if the pages do not hold `expected` entries in all. */
export async function* readUndoPages(
  sql: Sql,
  importNumber: number,
  identity: string,
  expected: number,
): AsyncGenerator<UndoEntry[]> {
  let count = 0;
  for (let seq = 0; ; seq++) {
    const content = await pageContent(sql, importNumber, seq);
    if (!content) break;
    const entries = await openPage(content, identity).catch(() => Promise.reject(unreadable()));
    count += entries.length;
    yield* inPages(entries, READ_AT_ONCE);
  }
  if (count !== expected) throw unreadable();
}

/** A page that `identity` cannot decrypt is skipped, because an interrupted rotation has done it. */
export async function reencryptUndoPages(
  sql: Sql,
  identity: string,
  recipient: string,
): Promise<void> {
  const pages = await sql.rows<{ number: number; seq: number }>(
    'SELECT import_id AS number, seq FROM import_pages',
  );
  for (const { number, seq } of pages) {
    const content = await pageContent(sql, number, seq);
    const packed = content && (await buffer(decrypt([content], identity)).catch(() => undefined));
    if (!packed) continue;
    await sql.runPrepared('UPDATE import_pages SET content = ? WHERE import_id = ? AND seq = ?', [
      await buffer(encrypt([packed], [recipient])),
      number,
      seq,
    ]);
  }
}

async function pageContent(sql: Sql, number: number, seq: number): Promise<Buffer | undefined> {
  const row = await sql.row<{ content: Buffer }>(
    'SELECT content FROM import_pages WHERE import_id = ? AND seq = ?',
    [number, seq],
  );
  return row?.content;
}

async function openPage(content: Buffer, identity: string): Promise<UndoEntry[]> {
  const packed = await buffer(decrypt([content], identity));
  return JSON.parse((await decodeChunk(packed)).toString()) as UndoEntry[];
}

function unreadable(): Problem {
  return new Problem(
    "The import's former values are incomplete, or the data key does not open them. Nothing was changed.",
    { next: 'Import a correct export, and remove the employees who do not belong.' },
  );
}
