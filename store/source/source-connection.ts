import { createConnection, type Connection, type QueryOptions } from 'mysql2';
import { Problem } from '../../domain/problem.ts';
import { mysqlProblem } from '../mysql/errors.ts';
import { hangUp } from '../mysql/pool.ts';
import { SAFE_SQL_MODE, type MysqlServer } from '../mysql/server.ts';

// Long enough for a server to sort millions of rows before it sends the first.
const PATIENCE_MS = 10 * 60_000;

export type TextRow = readonly (string | null)[];

/** One read-only connection that sees the source as it was when the connection first read it. */
export class SourceConnection {
  readonly #server: MysqlServer;
  readonly #connection: Connection;
  readonly #cancelled: AbortSignal | undefined;
  #failure: unknown;
  #wake: () => void = () => undefined;

  private constructor(server: MysqlServer, cancelled?: AbortSignal) {
    this.#server = server;
    this.#cancelled = cancelled;
    cancelled?.addEventListener('abort', () => this.#wake(), { once: true });
    this.#connection = createConnection(server.options);
    this.#connection.on('error', (error) => this.#fail(error));
  }

  /** Aborting `cancelled` interrupts any wait, such as one for a locked table. */
  static async open(server: MysqlServer, cancelled?: AbortSignal): Promise<SourceConnection> {
    const source = new SourceConnection(server, cancelled);
    try {
      await source.rows(
        `SET SESSION ${SAFE_SQL_MODE}, net_write_timeout = 600, sql_select_limit = 18446744073709551615`,
      );
      await source.rows('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
      await source.rows('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
      return source;
    } catch (error) {
      source.close();
      throw error;
    }
  }

  async rows<Row>(sql: string): Promise<Row[]> {
    const rows: unknown[] = [];
    for await (const page of this.#results({ sql }, Infinity)) rows.push(...page);
    return rows as Row[];
  }

  pages(sql: string, pageSize: number): AsyncGenerator<TextRow[]> {
    return this.#results({ sql, rowsAsArray: true }, pageSize);
  }

  close(): void {
    hangUp(this.#connection);
  }

  /**
   * The rows of one statement, a page at a time. The driver's own stream can hang or end quietly
   * when the connection drops, so this listens to the connection and ends only on the last packet.
   */
  async *#results(query: QueryOptions, pageSize: number): AsyncGenerator<TextRow[]> {
    let page: TextRow[] = [];
    let ended = false;
    let refusal: unknown;
    this.#connection
      .query(query)
      .on('error', (error) => {
        refusal = error;
        this.#wake();
      })
      .on('result', (row) => {
        if (page.push(row as unknown as TextRow) === pageSize) this.#wake();
      })
      .on('end', () => {
        ended = true;
        this.#wake();
      });

    for (;;) {
      const isWaiting = !ended && !this.#failure && !refusal && page.length < pageSize;
      if (isWaiting && !this.#cancelled?.aborted) await this.#nextEvent();
      this.#cancelled?.throwIfAborted();
      if (this.#failure ?? refusal) throw mysqlProblem(this.#server, this.#failure ?? refusal);
      const full = page;
      const last = ended;
      page = [];
      // Pausing as soon as the page is full would make the driver copy the rows that it has in hand.
      if (!last) this.#connection.pause();
      if (full.length > 0) yield full;
      if (last) return;
      this.#connection.resume();
    }
  }

  async #nextEvent(): Promise<void> {
    const timer = setTimeout(() => {
      const silence = `No answer came from ${this.#server.label} for ten minutes.`;
      this.#fail(new Problem(silence, { transient: true }));
    }, PATIENCE_MS);
    await new Promise<void>((resolve) => (this.#wake = resolve));
    clearTimeout(timer);
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    this.#wake();
  }
}
