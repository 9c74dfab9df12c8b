import { jobOf } from '../../domain/jobs.ts';
import { Problem } from '../../domain/problem.ts';
import { type Part, withBatch } from '../../domain/runs/run.ts';
import { onTerminal, say } from '../../domain/wording.ts';
import { type Salt, startHash } from '../../store/files/content-hash.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { CONTENTS, PRINTED, PRINTED_PARTS, RECORDS } from '../../store/ledger/chunk-kinds.ts';
import { loadChunk, readChunks } from '../../store/ledger/chunks.ts';
import { saltOf } from '../../store/ledger/contents.ts';
import type { Attempt } from './step.ts';

export interface FrozenBatch {
  readonly parts: readonly Part[];
  readonly salt: Salt | undefined;
  /**
   * Yields a part's bytes. After the last of them, it throws if they do not match the part's hash.
   */
  readonly contentOf: (index: number) => AsyncGenerator<Buffer>;
}

/** Opens the run's batch. It throws unless the batch has the digest that the workflow holds. */
export async function openFrozenBatch(
  { settings, ledger, run, progress }: Attempt,
  digest: string,
): Promise<FrozenBatch> {
  const batch = {
    sql: ledger,
    id: withBatch(run).batchId,
    key: (await openDataKey(ledger, settings)).chunkKey,
  };
  const altered = new Problem(
    'The batch in the ledger was altered: it does not match its digest.',
    {
      permanent: true,
      next: onTerminal(
        say`Restore the ledger from a backup, or start afresh after: ${{ do: 'cancel', run: run.id }}`,
        'Have ops restore the ledger from a backup, or cancel the run and start it again.',
      ),
    },
  );
  const { parts: approved, digest: frozenDigest } = await loadChunk(batch, CONTENTS, 0);
  if (frozenDigest !== digest) throw altered;
  const printed = jobOf(run).steps.includes('print')
    ? await loadChunk(batch, PRINTED_PARTS, 0)
    : [];
  const parts = [...approved, ...printed];
  const salt = await saltOf(ledger, settings, run);

  async function* contentOf(index: number): AsyncGenerator<Buffer> {
    const hash = startHash(parts[index]?.salted && salt);
    for await (const bytes of readChunks(
      batch,
      parts[index]?.printed ? PRINTED : RECORDS,
      index + 1,
    )) {
      await progress(index, parts.length);
      hash.update(bytes);
      yield bytes;
    }
    if (hash.digest('hex') !== parts[index]?.sha256) throw altered;
  }
  return { parts, salt, contentOf };
}
