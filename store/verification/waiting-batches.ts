// The batches that are on their way into history: selected, but not yet final.
import type { KeyObject } from 'node:crypto';
import { Problem } from '../../domain/problem.ts';
import type { RunWithBatch } from '../../domain/runs/run.ts';
import { isOnItsWay, type WaitingRecord } from '../../domain/verification/overlap.ts';
import { faultInIndex, wholeIndex } from '../ledger/batch-index.ts';
import { loadChunk } from '../ledger/chunks.ts';
import { liveRuns } from '../ledger/runs.ts';
import type { NextItem } from '../ledger/tabbed-list.ts';
import { MysqlProblem } from '../mysql/errors.ts';
import type { Sql } from '../mysql/pool.ts';
import { SENT } from './chunk-kinds.ts';
import { Layer, layeredLookup, type ChunkSpan, type Lookup } from './history-layer.ts';

/**
 * Looks up each ID in the waiting runs, with the latest selection on top. A batch that was altered,
 * or is discarded while we read it, will never be delivered, so its employees count as not waiting.
 */
export async function openWaitingBatches(sql: Sql, key: KeyObject): Promise<Lookup<WaitingRecord>> {
  const runs = (await liveRuns(sql)).filter(isOnItsWay).toSorted((a, b) => b.batchId - a.batchId);
  const layers: Layer<WaitingRecord>[] = [];
  for (const run of runs) {
    const index = (await wholeIndex(sql, run.batchId)).filter(({ kind }) => kind === SENT.name);
    if (faultInIndex(run, SENT, index)) continue;
    layers.push(new Layer(index as ChunkSpan[], ({ seq }) => openChunk(sql, key, run, seq)));
  }
  return layeredLookup(layers);
}

async function openChunk(
  sql: Sql,
  key: KeyObject,
  run: RunWithBatch,
  seq: number,
): Promise<NextItem<WaitingRecord>> {
  try {
    const next = await loadChunk({ sql, id: run.batchId, key }, SENT.oneByOne, seq);
    return () => {
      const sent = next();
      return sent && { sent, run };
    };
  } catch (error) {
    if (!(error instanceof Problem) || error instanceof MysqlProblem) throw error;
    return () => undefined;
  }
}
