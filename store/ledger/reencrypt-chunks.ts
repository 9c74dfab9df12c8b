import type { KeyObject } from 'node:crypto';
import { chunkKindsWhere } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import type { OnProgress } from '../reader/data-file.ts';
import { encrypted, opened } from './chunk-codec.ts';
import { encryptionOf } from './chunks.ts';

/**
 * Re-encrypts one chunk at a time, to keep memory flat. A chunk that `from` cannot decrypt is
 * skipped: it has been re-encrypted already, or is damaged.
 */
export async function reencryptChunks(
  sql: Sql,
  from: KeyObject,
  to: KeyObject,
  progress: OnProgress,
): Promise<void> {
  const places = await sql.rows<{ id: number; name: string; seq: number }>(
    'SELECT batch_id AS id, kind AS name, seq FROM chunks WHERE kind IN (?)',
    [chunkKindsWhere(({ isEncrypted }) => isEncrypted)],
  );
  for (const [index, { id, name, seq }] of places.entries()) {
    progress('Encrypting batches and history', index, places.length);
    const where = 'WHERE batch_id = ? AND kind = ? AND seq = ?';
    const values = [id, name, seq];
    const row = await sql.row<{ content: Buffer }>(`SELECT content FROM chunks ${where}`, values);
    const old = encryptionOf({ id, key: from }, { name, isEncrypted: true }, seq);
    const packed = row && opened(row.content, old);
    if (old && packed)
      await sql.runPrepared(`UPDATE chunks SET content = ? ${where}`, [
        encrypted(packed, { ...old, key: to }),
        ...values,
      ]);
  }
}
