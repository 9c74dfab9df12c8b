import type { BatchContents, Part, Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import type { ContentHash, Salt } from '../files/content-hash.ts';
import { openDataKey } from '../home/data-key.ts';
import type { Sql } from '../mysql/pool.ts';
import { CONTENTS, SALT } from './chunk-kinds.ts';
import type { Batch } from './chunk-types.ts';
import { loadChunk, saveChunk } from './chunks.ts';

/**
 * The last step in filling a batch. It saves the digest, the list of parts, and the salt if used.
 */
export async function saveContents(
  batch: Batch,
  whole: ContentHash,
  parts: readonly Part[],
  salt: Salt,
): Promise<BatchContents> {
  const { sha256, salted } = whole.finish();
  const contents = { digest: parts.length > 0 ? sha256 : null, isDigestSalted: salted, parts };
  await saveChunk(batch, CONTENTS, { seq: 0 }, contents);
  if (parts.some((part) => part.salted)) await saveChunk(batch, SALT, { seq: 0 }, salt);
  return contents;
}

/**
 * Undefined if the run needed no salt, or if the salt was deleted when the data key was abandoned.
 */
export async function saltOf(
  sql: Sql,
  settings: Settings,
  { selection, batchId }: Run,
): Promise<Salt | undefined> {
  if (batchId === null || selection?.lists[SALT.name] === undefined) return undefined;
  const { chunkKey } = await openDataKey(sql, settings);
  return loadChunk({ sql, id: batchId, key: chunkKey }, SALT, 0);
}
