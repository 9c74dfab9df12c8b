// The ledger's list of the files that the feed has seen.
import type { FeedEntry } from '../../domain/feed/entry.ts';
import type { Counts, FeedFile, Preview } from '../../domain/feed/file.ts';
import { Problem } from '../../domain/problem.ts';
import type { Role } from '../../domain/settings/people.ts';
import type { Sql } from '../mysql/pool.ts';
import { clipped } from '../mysql/text.ts';

type Row = Omit<FeedFile, 'counts' | 'roles'> & {
  readonly counts: string | null;
  readonly roles: string;
};

/** A file's new state. Whatever it leaves out is cleared. */
export type Judgment = Pick<FeedFile, 'state'> &
  Partial<Pick<FeedFile, 'digest' | 'counts' | 'reason' | 'roles'>> & {
    readonly preview?: Preview;
  };

/** In the order in which they were first seen. */
export function allFeedFiles(sql: Sql): Promise<FeedFile[]> {
  return selectFiles(sql, 'ORDER BY id');
}

/** Newest first. */
export function latestFeedFiles(sql: Sql, limit: number): Promise<FeedFile[]> {
  return selectFiles(sql, 'ORDER BY dated_at DESC, id DESC LIMIT ?', [limit]);
}

/** Those that need a person, oldest first. */
export function openFeedFiles(sql: Sql): Promise<FeedFile[]> {
  return selectFiles(sql, "WHERE state IN ('held', 'refused') ORDER BY dated_at, id");
}

export async function feedFile(sql: Sql, id: number): Promise<FeedFile | undefined> {
  return (await selectFiles(sql, 'WHERE id = ?', [id]))[0];
}

export async function newestTakenFile(sql: Sql): Promise<FeedFile | undefined> {
  const clause = "WHERE state IN ('imported', 'unchanged') ORDER BY dated_at DESC, id DESC LIMIT 1";
  return (await selectFiles(sql, clause))[0];
}

/** The latest file that was taken with exactly these bytes. */
export async function takenFileWith(sql: Sql, digest: string): Promise<FeedFile | undefined> {
  const clause = "WHERE state IN ('imported', 'unchanged') AND digest = ? ORDER BY id DESC LIMIT 1";
  return (await selectFiles(sql, clause, [digest]))[0];
}

export async function previewOf(sql: Sql, { id }: FeedFile): Promise<Preview | null> {
  const row = await sql.row<{ preview: string | null }>(
    'SELECT preview FROM feed_files WHERE id = ?',
    [id],
  );
  return JSON.parse(row?.preview ?? 'null') as Preview | null;
}

export async function addFeedFile(
  sql: Sql,
  { name, size, modifiedAt }: FeedEntry,
  { seenAt, datedAt }: Pick<FeedFile, 'seenAt' | 'datedAt'>,
): Promise<FeedFile> {
  const { insertId: id } = await sql.run(
    `INSERT INTO feed_files (name, size, modified_at, seen_at, dated_at, state, reason, roles)
     VALUES (?, ?, ?, ?, ?, 'arriving', '', '[]')`,
    [name, size, modifiedAt, seenAt, datedAt],
  );
  const unread = { state: 'arriving', digest: null, counts: null, reason: '', roles: [] } as const;
  return { id, name, size, modifiedAt, seenAt, datedAt, ...unread };
}

/**
 * It throws if someone else has changed the file's state since it was read. Inside an import's
 * transaction, that is what keeps two workers from both importing the file.
 */
export async function judgeFeedFile(
  sql: Sql,
  file: FeedFile,
  { state, digest = null, counts = null, reason = '', roles = [], preview }: Judgment,
): Promise<FeedFile> {
  const { affectedRows } = await sql.run(
    `UPDATE feed_files SET state = ?, digest = ?, counts = ?, reason = ?, roles = ?, preview = ?
     WHERE id = ? AND state = ?`,
    [
      state,
      digest,
      counts && JSON.stringify(counts),
      clipped(reason),
      JSON.stringify(roles),
      preview ? JSON.stringify(preview) : null,
      file.id,
      file.state,
    ],
  );
  if (affectedRows === 0)
    throw new Problem('Another worker is busy with the feed.', { transient: true });
  return { ...file, state, digest, counts, reason: clipped(reason), roles };
}

/** A full export makes up for every earlier one that was held or refused. */
export async function replaceFilesBefore(sql: Sql, { datedAt }: FeedFile): Promise<void> {
  await sql.run(
    "UPDATE feed_files SET state = 'replaced', preview = NULL WHERE state IN ('held', 'refused') AND dated_at <= ?",
    [datedAt],
  );
}

export async function forgetFeedFile(sql: Sql, { id }: FeedFile): Promise<void> {
  await sql.run("DELETE FROM feed_files WHERE id = ? AND state IN ('arriving', 'waiting')", [id]);
}

async function selectFiles(
  sql: Sql,
  clause: string,
  values: readonly unknown[] = [],
): Promise<FeedFile[]> {
  const rows = await sql.rows<Row>(
    `SELECT id, name, size, modified_at AS modifiedAt, seen_at AS seenAt, dated_at AS datedAt,
       state, digest, reason, counts, roles FROM feed_files ${clause}`,
    values,
  );
  return rows.map((row) => ({
    ...row,
    id: Number(row.id),
    size: Number(row.size),
    counts: JSON.parse(row.counts ?? 'null') as Counts | null,
    roles: JSON.parse(row.roles) as Role[],
  }));
}
