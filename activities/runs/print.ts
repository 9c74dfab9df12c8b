import { type Part, summaryOf, withBatch } from '../../domain/runs/run.ts';
import { startHash } from '../../store/files/content-hash.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { PRINTED, PRINTED_PARTS } from '../../store/ledger/chunk-kinds.ts';
import type { Batch } from '../../store/ledger/chunk-types.ts';
import { saveChunk } from '../../store/ledger/chunks.ts';
import { saltOf } from '../../store/ledger/contents.ts';
import { discardPrinted, printedParts } from '../../store/ledger/printed.ts';
import { type Content, inChunks } from './freeze.ts';
import type { Attempt } from './step.ts';

export interface PrintedFile {
  readonly name: string;
  readonly records: number;
  readonly content: Content;
}

/**
 * Adds to an approved batch the files that take too long to make before its review. They are made
 * once, so that the outbox and the archive get the same bytes even if ssnv is upgraded between them.
 */
export async function print(
  { settings, ledger, run, commit }: Attempt,
  filesFrom: (batch: Batch) => Promise<readonly PrintedFile[]>,
): Promise<void> {
  if ((await printedParts(ledger, run)).length > 0) return;
  const key = (await openDataKey(ledger, settings)).chunkKey;
  const batch = { sql: ledger, id: withBatch(run).batchId, key };
  await commit(discardPrinted);

  // The copies show the same records as the approved files, so they are salted if those are.
  const salt = await saltOf(ledger, settings, run);
  const salted = salt === undefined ? undefined : true;
  const parts: Part[] = [];
  let seq = 0;
  for (const { name, records, content } of await filesFrom(batch)) {
    const hash = startHash(salt);
    const part = summaryOf(run).parts.length + parts.length + 1;
    for await (const bytes of inChunks(content)) {
      hash.update(bytes);
      const place = { seq: seq++, part };
      await commit((sql) => saveChunk({ ...batch, sql }, PRINTED, place, bytes));
    }
    parts.push({ name, records, sha256: hash.digest('hex'), salted, printed: true });
  }
  await commit((sql) => saveChunk({ ...batch, sql }, PRINTED_PARTS, { seq: 0 }, parts));
}
