import { Problem } from '../../domain/problem.ts';
import { sha256 } from '../files/sha256.ts';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import type { SealedColumns } from '../integrity/sealed-columns.ts';
import { sealing, unaltered } from '../integrity/sealing.ts';
import { indexOf } from './batch-index.ts';
import { decodeChunk, encodeChunk, type Encryption } from './chunk-codec.ts';
import type { Batch, ChunkKind, ChunkStorage } from './chunk-types.ts';

const CHUNKS_AHEAD = 3;

// Chunks that are added after the selection is signed go into the seal chain instead. Encrypted
// ones do not, because decrypting detects any change, and a key rotation changes their bytes.
const isChained = ({ isAddedLater, isEncrypted }: ChunkStorage): boolean =>
  Boolean(isAddedLater && !isEncrypted);

export const LATER_CHUNK: SealedColumns = {
  name: 'later-chunk',
  table: 'chunks',
  key: { batchId: 'batch_id', kind: 'kind', seq: 'seq' },
  fields: { hash: 'SHA2(content, 256)' },
  among: `kind IN (${chunkKindsWhere(isChained)
    .map((name) => `'${name}'`)
    .join()})`,
  describe: (subject) => `The list ${subject}`,
};

/**
 * Chunks of the kinds `records`, `sent` and `review` that share a `seq` describe the same
 * employees.
 */
export interface ChunkPlace {
  readonly seq: number;
  readonly part?: number;
  readonly firstId?: string;
  readonly lastId?: string;
}

export function saveChunk<Content>(
  batch: Batch,
  kind: ChunkKind<Content>,
  place: ChunkPlace,
  content: Content,
): Promise<void> {
  return saveChunkBytes(batch, kind, place, kind.toBytes(content));
}

export async function saveChunkBytes<Content>(
  batch: Batch,
  kind: ChunkKind<Content>,
  place: ChunkPlace,
  bytes: Buffer,
): Promise<void> {
  const stored = await encodeChunk(bytes, encryptionOf(batch, kind, place.seq));
  const { seq, part = null, firstId = null, lastId = null } = place;
  const hash = kind.isEncrypted ? null : sha256(stored);
  const save = (sql: Sql): Promise<void> =>
    sql.runPrepared(
      'REPLACE INTO chunks (batch_id, kind, seq, part, first_id, last_id, sha256, content) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      [batch.id, kind.name, seq, part, firstId, lastId, hash, stored],
    );
  if (isChained(kind))
    return sealing(
      batch.sql,
      [LATER_CHUNK],
      ['batch_id = ? AND kind = ? AND seq = ?', batch.id, kind.name, seq],
      save,
    );
  await save(batch.sql);
  batch.saved?.push({ kind: kind.name, seq, part, firstId, lastId, sha256: hash });
}

export async function loadChunk<Content>(
  batch: Batch,
  kind: ChunkKind<Content>,
  seq: number,
): Promise<Content> {
  const encryption = encryptionOf(batch, kind, seq);
  const row = await batch.sql.row<{ content: Buffer }>(
    'SELECT content FROM chunks WHERE batch_id = ? AND kind = ? AND seq = ?',
    [batch.id, kind.name, seq],
  );
  const content = row?.content ?? Buffer.of();
  const damaged = new Problem(
    `Batch ${batch.id} in the ledger was altered or is damaged (${kind.name}, chunk ${seq}).`,
    {
      permanent: true,
      next: 'Restore the ledger from a backup. If the batch is of a run that has not ended, cancel the run and start it again.',
    },
  );
  if (isChained(kind))
    await unaltered(
      batch.sql,
      [LATER_CHUNK],
      [{ batchId: batch.id, kind: kind.name, seq, hash: sha256(content) }],
    );
  else if (!kind.isEncrypted) {
    const entry = (await indexOf(batch, kind)).find((each) => each.seq === seq);
    if (!entry || (entry.sha256 !== null && entry.sha256 !== sha256(content))) throw damaged;
  }
  try {
    return kind.fromBytes(await decodeChunk(content, encryption));
  } catch {
    throw damaged;
  }
}

export async function chunkPlaces<Content>(
  batch: Batch,
  kind: ChunkKind<Content>,
  part?: number,
): Promise<Required<ChunkPlace>[]> {
  return (await indexOf(batch, kind)).filter(
    (entry) => part === undefined || entry.part === part,
  ) as Required<ChunkPlace>[];
}

export async function* readChunks<Content>(
  batch: Batch,
  kind: ChunkKind<Content>,
  part?: number,
): AsyncGenerator<Content> {
  // The next chunks are fetched and unpacked while the caller works on this one.
  const pending: Promise<Content>[] = [];
  for (const { seq } of await chunkPlaces(batch, kind, part)) {
    const next = loadChunk(batch, kind, seq);
    next.catch(() => undefined);
    if (pending.push(next) > CHUNKS_AHEAD) yield await (pending.shift() as Promise<Content>);
  }
  yield* pending;
}

export function encryptionOf(
  batch: Pick<Batch, 'id' | 'key'>,
  kind: ChunkStorage,
  seq: number,
): Encryption | undefined {
  if (!kind.isEncrypted) return undefined;
  if (!batch.key) throw new TypeError(`Chunks of ${kind.name} need the data key`);
  return { key: batch.key, place: `${batch.id}/${kind.name}/${seq}` };
}
