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

/** What a job fills its batch with. */
export interface Freezer {
  /** The next items of one of its lists. */
  list<Item>(kind: ChunkKind<readonly Item[]>, items: readonly Item[]): Promise<void>;
  /**
   * The next of its files. A batch without any has nothing to approve. A file that can hold taxpayer
   * numbers must give each record's, or '' for none, so that its hash cannot reveal them.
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

/** Fills and seals the run's batch once, however often it is called, and returns its digest. */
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
      // A job's files are forms of the same records, which must count only once.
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
  let [held, size]: [Uint8Array[], number] = [[], 0];
  for await (const piece of content) {
    const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
    held.push(bytes);
    if ((size += bytes.length) < CHUNK_BYTES) continue;
    let rest = Buffer.concat(held);
    for (; rest.length >= CHUNK_BYTES; rest = rest.subarray(CHUNK_BYTES))
      yield rest.subarray(0, CHUNK_BYTES);
    [held, size] = [[rest], rest.length];
  }
  if (size > 0) yield Buffer.concat(held);
}
