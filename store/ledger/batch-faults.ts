import type { KeyObject } from 'node:crypto';
import { finding, type Fault, type Finding } from '../../domain/integrity.ts';
import { type Run, hasBatch } from '../../domain/runs/run.ts';
import { CHUNK_KINDS } from '../jobs.ts';
import type { Sql } from '../mysql/pool.ts';
import { faultInIndex, listName, wholeIndex } from './batch-index.ts';
import { opened } from './chunk-codec.ts';
import type { Batch, IndexEntry, ChunkStorage } from './chunk-types.ts';
import { encryptionOf } from './chunks.ts';

/**
 * Compares a run's chunks with its signed selection. With `key`, it also checks that the encrypted
 * ones decrypt.
 */
export async function faultsInBatch(sql: Sql, run: Run, key?: KeyObject): Promise<Finding[]> {
  if (!run.selection) return [];
  const index = await wholeIndex(sql, run.batchId);
  const found = (name: string, fault: Fault): Finding =>
    finding('chunks', `${run.batchId}/${name}`, fault, listName(run, name));
  const strangers = index.filter(({ kind }) => !CHUNK_KINDS.some(({ name }) => name === kind));
  const findings = strangers.map(({ kind }) => found(kind, 'added'));

  const mismatched = await sql.rows<{ kind: string }>(
    'SELECT DISTINCT kind FROM chunks WHERE batch_id = ? AND sha256 IS NOT NULL AND sha256 <> SHA2(content, 256)',
    [run.batchId],
  );
  for (const kind of CHUNK_KINDS.filter(
    ({ isEncrypted, isAddedLater }) => !isAddedLater && (key || !isEncrypted),
  )) {
    const own = index.filter((entry) => entry.kind === kind.name);
    const isWhole = kind.isEncrypted
      ? !hasBatch(run) || (await allOpen({ sql, id: run.batchId, key }, kind, own))
      : !mismatched.some((each) => each.kind === kind.name);
    const fault = faultInIndex(run, kind, own) ?? (isWhole ? undefined : 'changed');
    if (fault) findings.push(found(kind.name, fault));
  }
  return findings;
}

async function allOpen(
  batch: Batch,
  kind: ChunkStorage,
  index: readonly IndexEntry[],
): Promise<boolean> {
  for (const { seq } of index) {
    const row = await batch.sql.row<{ content: Buffer }>(
      'SELECT content FROM chunks WHERE batch_id = ? AND kind = ? AND seq = ?',
      [batch.id, kind.name, seq],
    );
    if (!row || !opened(row.content, encryptionOf(batch, kind, seq))) return false;
  }
  return true;
}
