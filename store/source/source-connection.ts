import { createConnection, type Connection } from 'mysql2';
import { Problem } from '../../domain/problem.ts';
import { mysqlProblem } from '../mysql/errors.ts';
import { SAFE_SQL_MODE, type MysqlServer } from '../mysql/server.ts';

// Long enough for a server to sort millions of rows before it sends the first.
const PATIENCE_MS = 10 * 60_000;

export type TextRow = readonly (string | null)[];

/** One read-only connection that sees the source as it was when the connection first read it. */
export class SourceConnection {
  readonly #server: MysqlServer;
  readonly #connection: Connection;
  #failure: unknown;
  #wake: () => void = () => undefined;

  private constructor(server: MysqlServer) {
    this.#server = server;
    this.#connection = createConnection(server.options);
    this.#connection.on('error', (error) => this.#fail(error));
  }

  static async open(server: MysqlServer): Promise<SourceConnection> {
    const source = new SourceConnection(server);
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

  rows<Row>(sql: string): Promise<Row[]> {
    return new Promise((resolve, reject) => {
      this.#connection.query({ sql, timeout: PATIENCE_MS }, (error, rows) =>
        error ? reject(mysqlProblem(this.#server, error)) : resolve(rows as Row[]),
      );
    });
  }

  /**
   * The rows of one statement, a page at a time. The driver's own stream can hang or end quietly
   * when the connection drops, so this listens to the connection and ends only on the last packet.
   */
  async *pages(sql: string, pageSize: number): AsyncGenerator<TextRow[]> {
    let page: TextRow[] = [];
    let ended = false;
    this.#connection
      .query({ sql, rowsAsArray: true })
      .on('error', (error) => this.#fail(error))
      .on('result', (row) => {
        if (page.push(row as unknown as TextRow) < pageSize) return;
        this.#connection.pause();
        this.#wake();
      })
      .on('end', () => {
        ended = true;
        this.#wake();
      });

    for (;;) {
      if (!ended && !this.#failure && page.length < pageSize) await this.#nextEvent();
      if (this.#failure) throw mysqlProblem(this.#server, this.#failure);
      const [full, last] = [page, ended];
      page = [];
      if (full.length > 0) yield full;
      if (last) return;
      this.#connection.resume();
    }
  }

  close(): void {
    this.#connection.destroy();
    // The driver only half-closes, and a paused socket would never see the server hang up.
    (this.#connection as { stream?: { destroy(): void } }).stream?.destroy();
  }

  async #nextEvent(): Promise<void> {
    const silence = new Problem(`No answer came from ${this.#server.label} for ten minutes.`, {
      transient: true,
    });
    const timer = setTimeout(() => this.#fail(silence), PATIENCE_MS);
    await new Promise<void>((resolve) => (this.#wake = resolve));
    clearTimeout(timer);
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    this.#wake();
  }
}
