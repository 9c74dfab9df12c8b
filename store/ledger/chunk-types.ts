import type { KeyObject } from 'node:crypto';
import type { Sql } from '../mysql/pool.ts';

export interface ChunkStorage {
  readonly name: string;
  /** Encrypted, because it holds SSNs. It is discarded if the run does not complete. */
  readonly isEncrypted: boolean;
  /** Though encrypted, it is kept when the run does not complete. */
  readonly outlivesRun?: boolean;
  /** Later runs depend on it, so a purge does not delete it. */
  readonly isHistory?: boolean;
  /** It has no meaning without an encrypted kind, so it is deleted with that if the key is lost. */
  readonly isAnnotation?: boolean;
  /** It is no part of the selection, so the run's signature does not cover it. */
  readonly isAddedLater?: boolean;
}

/** What one kind of chunk holds, and how it is stored. The stored forms are part of the schema. */
export interface ChunkKind<Content> extends ChunkStorage {
  readonly toBytes: (content: Content) => Buffer;
  readonly fromBytes: (bytes: Buffer) => Content;
}

export interface Batch {
  readonly sql: Sql;
  readonly id: number;
  /** Needed only for encrypted kinds. */
  readonly key?: KeyObject;
  /**
   * The chunks saved so far, while the batch is being filled. The worker signs this list instead of
   * reading it back from the ledger, where someone could have changed it.
   */
  readonly saved?: (IndexEntry & { readonly kind: string })[];
}

/**
 * One chunk in its batch's index. An encrypted chunk has no hash: decrypting it detects any change.
 */
export interface IndexEntry {
  readonly seq: number;
  readonly part: number | null;
  readonly firstId: string | null;
  readonly lastId: string | null;
  readonly sha256: string | null;
}
