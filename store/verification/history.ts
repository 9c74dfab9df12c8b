import type { KeyObject } from 'node:crypto';
import { withStandingAnswer, type Sending } from '../../domain/verification/standing.ts';
import { requireSignedIndex } from '../ledger/batch-index.ts';
import type { IndexEntry } from '../ledger/chunk-types.ts';
import { loadChunk } from '../ledger/chunks.ts';
import { ANSWER, WITHDRAWAL } from '../ledger/files.ts';
import { MADE_FINAL } from '../ledger/run-seals.ts';
import { allRuns } from '../ledger/runs.ts';
import { allItems, type NextItem } from '../ledger/tabbed-list.ts';
import type { Sql } from '../mysql/pool.ts';
import { requireWhole } from '../integrity/compare.ts';
import { RESULTS, SENT } from './chunk-kinds.ts';
import { Layer, layeredLookup, type ChunkSpan, type Lookup } from './history-layer.ts';

type HistoryChunk = Sending['file'] & ChunkSpan;

/** Looks up what was last sent to SSA for each ID. */
export type LastSent = Lookup<Sending>;

/**
 * History is the batches of all final runs, layered with the latest selection on top. A run enters
 * history when one column is set on its row, so repeating that step cannot add it twice, and the
 * order in which runs finish does not matter.
 */
export async function openHistory(
  sql: Sql,
  key: KeyObject,
  { answeredOnly = false } = {},
): Promise<LastSent> {
  const byBatch = new Map<number, HistoryChunk[]>();
  for (const chunk of await finalChunks(sql)) {
    if (answeredOnly && !chunk.resultsAt) continue;
    const chunks = byBatch.get(chunk.batchId) ?? [];
    byBatch.set(chunk.batchId, chunks);
    chunks.push(chunk);
  }
  const layers = [...byBatch.values()].map(
    (chunks) => new Layer(chunks, (chunk) => openChunk(sql, key, chunk)),
  );

  return layeredLookup(layers, ({ outcome }) => !answeredOnly || outcome !== null);
}

/**
 * Like `openHistory`, but while a sending awaits its result, it takes SSA's previous answer if the
 * same data was sent then.
 */
export async function openStandings(sql: Sql, key: KeyObject): Promise<LastSent> {
  const lastSent = await openHistory(sql, key);
  const lastAnswered = await openHistory(sql, key, { answeredOnly: true });
  return async (ids) => {
    const sendings = await lastSent(ids);
    const answered = await lastAnswered(
      ids.map((id, index) => (sendings[index]?.outcome === null ? id : '')),
    );
    return sendings.map((last, index) => withStandingAnswer(last, answered[index]));
  };
}

/** Every time that one employee was sent, in order of selection. */
export async function sendingsOf(sql: Sql, key: KeyObject, id: string): Promise<Sending[]> {
  const sendings: Sending[] = [];
  for (const chunk of await finalChunks(sql)) {
    if (id < chunk.firstId || id > chunk.lastId) continue;
    sendings.unshift(...(await sendingsIn(sql, key, chunk)).filter(({ sent }) => sent.id === id));
  }
  return sendings;
}

/** All of history, a page at a time, the latest selection first. */
export async function* everySending(sql: Sql, key: KeyObject): AsyncGenerator<Sending[]> {
  for (const chunk of await finalChunks(sql)) yield sendingsIn(sql, key, chunk);
}

/**
 * Lists history's chunks. It throws if a chunk or an answer is missing, since that would mislead as
 * much as an altered one.
 */
async function finalChunks(sql: Sql): Promise<HistoryChunk[]> {
  await requireWhole(sql, [MADE_FINAL, ANSWER, WITHDRAWAL]);
  // Read the runs before the chunks, so that every run that is checked below has its chunks in the
  // result, even if another run becomes final in between.
  const finalRuns = (await allRuns(sql)).filter(({ finalAt }) => finalAt);
  const chunks = await sql.rows<HistoryChunk & IndexEntry>(
    `SELECT r.id AS runId, r.recorded_at AS finalAt, f.results_at AS resultsAt, f.withdrawn_at AS withdrawnAt,
       c.batch_id AS batchId, c.seq, c.part, c.first_id AS firstId, c.last_id AS lastId, c.sha256
     FROM runs r JOIN chunks c ON c.batch_id = r.batch_id AND c.kind = 'sent'
       LEFT JOIN files f ON f.run_id = r.id AND f.part = c.part
     WHERE r.recorded_at IS NOT NULL ORDER BY c.batch_id DESC, c.seq`,
  );
  for (const run of finalRuns)
    requireSignedIndex(
      run,
      SENT,
      chunks.filter(({ runId }) => runId === run.id),
    );
  return chunks;
}

async function openChunk(sql: Sql, key: KeyObject, file: HistoryChunk): Promise<NextItem<Sending>> {
  const batch = { sql, id: file.batchId, key };
  const outcomes = file.resultsAt ? await loadChunk(batch, RESULTS, file.seq) : [];
  const next = await loadChunk(batch, SENT.oneByOne, file.seq);
  let index = 0;
  return () => {
    const sent = next();
    return sent && { sent, outcome: outcomes[index++] ?? null, file };
  };
}

async function sendingsIn(sql: Sql, key: KeyObject, file: HistoryChunk): Promise<Sending[]> {
  return allItems(await openChunk(sql, key, file));
}
