import { inPages } from '../../domain/long-list.ts';
import type { BatchContents, BatchSummary, Part } from '../../domain/runs/run.ts';
import { ContentHash, newSalt } from '../../store/files/content-hash.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { beginBatch, finishBatch } from '../../store/ledger/batches.ts';
import { RECORDS } from '../../store/ledger/chunk-kinds.ts';
import type { Batch, ChunkKind } from '../../store/ledger/chunk-types.ts';
import { saveChunk } from '../../store/ledger/chunks.ts';
import { saveContents } from '../../store/ledger/contents.ts';
import { discardHandover } from '../../store/ledger/handovers.ts';
import type { Attempt } from './step.ts';

const CHUNK_BYTES = 2 ** 20;
const CHUNK_ITEMS = 5000;

export type Content = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** The methods that a job calls to fill its batch. */
export interface Freezer {
  /** Adds the next items to one of the batch's lists. */
  list<Item>(kind: ChunkKind<readonly Item[]>, items: readonly Item[]): Promise<void>;
  /**
   * Adds the next file to the batch. A batch without files has nothing to approve. If the file can
   * hold taxpayer numbers, the job must pass each record's number, or '' for a record that has
   * none. A file with few of them gets a salted hash, so that nobody can use the hash to guess
   * them.
   */
  file(
    name: string,
    records: number,
    content: Content,
    taxNumbers?: readonly string[],
  ): Promise<void>;
}

export interface Frozen<Summary> {
  readonly summary: Omit<Summary, keyof BatchContents> & Pick<BatchSummary, 'counts' | 'alerts'>;
  /** For the audit trail. */
  readonly detail: string;
}

/**
 * Fills and finishes the run's batch, and returns its digest. If an earlier attempt has finished
 * the batch, it only returns the digest.
 */
export async function freeze<Summary extends BatchSummary>(
  { settings, ledger, run, commit }: Attempt,
  fill: (freezer: Freezer) => Promise<Frozen<Summary>>,
): Promise<string | null> {
  if (run.summary) return run.summary.digest;
  const key = (await openDataKey(ledger, settings)).chunkKey;
  const batch = { ...(await commit((sql) => beginBatch(sql, run.id))), sql: ledger, key };
  const salt = newSalt();
  const whole = new ContentHash(salt);
  const parts: Part[] = [];
  const { summary, detail } = await fill({
    async list(kind, items) {
      for (const page of inPages(items, CHUNK_ITEMS))
        await saveChunk(batch, kind, { seq: nextSeq(batch, kind) }, page);
    },
    async file(name, records, content, taxNumbers = []) {
      const own = new ContentHash(salt);
      own.countRecords(taxNumbers, String);
      // All of a job's files show the same records in different formats, so only the first file's
      // records are counted.
      if (parts.length === 0) whole.countRecords(taxNumbers, String);
      for await (const bytes of inChunks(content)) {
        for (const hash of [whole, own]) hash.update(bytes);
        await saveChunk(
          batch,
          RECORDS,
          { seq: nextSeq(batch, RECORDS), part: parts.length + 1 },
          bytes,
        );
      }
      parts.push({ name, records, ...own.finish() });
    },
  });

  const contents = await saveContents(batch, whole, parts, salt);
  await commit(async (sql) => {
    await finishBatch(sql, run.id, batch, { ...summary, ...contents });
    await discardHandover(sql, run.workflowId);
    await audit(sql, { runId: run.id, event: 'selected', detail });
  });
  return contents.digest;
}

function nextSeq({ saved = [] }: Batch, { name }: { readonly name: string }): number {
  return saved.filter(({ kind }) => kind === name).length;
}

export async function* inChunks(content: Content): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of content) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    held.push(bytes);
    if ((size += bytes.length) < CHUNK_BYTES) continue;
    let rest = Buffer.concat(held);
    for (; rest.length >= CHUNK_BYTES; rest = rest.subarray(CHUNK_BYTES))
      yield rest.subarray(0, CHUNK_BYTES);
    held = [rest];
    size = rest.length;
  }
  if (size > 0) yield Buffer.concat(held);
}
