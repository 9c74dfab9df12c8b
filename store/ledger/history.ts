import type { KeyObject } from 'node:crypto';
import type { SentEmployee } from '../../domain/changes.ts';
import type { Sql } from '../mysql/pool.ts';
import { SENT } from './chunk-kinds.ts';
import { loadChunk } from './chunks.ts';

interface HistoryChunk {
  readonly batchId: number;
  readonly seq: number;
  readonly firstId: string;
  readonly lastId: string;
}

/** One batch, read forward only: the chunks still to come, and the place in the open one. */
interface Layer {
  readonly chunks: HistoryChunk[];
  entries: readonly SentEmployee[];
  at: number;
}

/** What was last sent for each ID. Calls must come in ascending order of ID. */
export type LastSent = (ids: readonly string[]) => Promise<(SentEmployee | undefined)[]>;

/**
 * History is the recorded batches laid over each other, the latest selection on top. So it moves
 * by one flag on the run, exactly once, and the order in which runs finish does not matter.
 */
export async function openHistory(sql: Sql, key: KeyObject): Promise<LastSent> {
  const layers = new Map<number, Layer>();
  for (const chunk of await recordedChunks(sql)) {
    const layer = layers.get(chunk.batchId) ?? { chunks: [], entries: [], at: 0 };
    layers.set(chunk.batchId, layer);
    layer.chunks.push(chunk);
  }

  return async (ids) => {
    const found = ids.map((): SentEmployee | undefined => undefined);
    // Only ASCII IDs were ever sent, and only they sort here as they do in the source.
    let wanted = [...ids.keys()].filter((index) => /^[ -~]+$/.test(ids[index] ?? ''));
    for (const layer of layers.values()) {
      for (const index of wanted) {
        const id = ids[index] ?? '';
        while ((layer.entries[layer.at]?.id ?? id) < id) layer.at++;
        if (layer.at === layer.entries.length) {
          while ((layer.chunks[0]?.lastId ?? id) < id) layer.chunks.shift();
          const [chunk] = layer.chunks;
          if (!chunk) break;
          if (id < chunk.firstId) continue;
          layer.entries = await entriesOf(sql, key, chunk);
          layer.at = layer.entries.findIndex((entry) => entry.id >= id);
        }
        if (layer.entries[layer.at]?.id === id) found[index] = layer.entries[layer.at];
      }
      wanted = wanted.filter((index) => !found[index]);
    }
    return found;
  };
}

function recordedChunks(sql: Sql): Promise<HistoryChunk[]> {
  return sql.rows(
    `SELECT c.batch_id AS batchId, c.seq, c.first_id AS firstId, c.last_id AS lastId
     FROM runs r JOIN chunks c ON c.batch_id = r.batch_id AND c.kind = 'sent'
     WHERE r.recorded_at IS NOT NULL ORDER BY c.batch_id DESC, c.seq`,
  );
}

function entriesOf(
  sql: Sql,
  key: KeyObject,
  chunk: HistoryChunk,
): Promise<readonly SentEmployee[]> {
  return loadChunk({ sql, id: chunk.batchId, key }, SENT, chunk.seq);
}
