import type { FeedEntry } from '../../domain/feed/entry.ts';

/** Where payroll's exports arrive: a folder here, or one on an SFTP server. Each method throws a `Problem`. */
export interface FeedPlace {
  /** The regular files, and none in subfolders. */
  list(): Promise<FeedEntry[]>;
  /** Undefined if the file is no longer there. */
  stat(name: string): Promise<FeedEntry | undefined>;
  read(name: string): AsyncIterable<Buffer>;
  remove(name: string): Promise<void>;
  close(): Promise<void>;
}
