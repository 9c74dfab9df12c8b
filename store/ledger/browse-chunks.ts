import type { Browsable } from '../../domain/long-list.ts';
import { blockMentioning, mentioning } from '../../domain/search.ts';
import type { Batch, ChunkKind } from './chunk-types.ts';
import { chunkPlaces, loadChunk } from './chunks.ts';

export interface ListReading<Item> {
  /**
   * The text of an item that a search looks in. It must appear literally in the chunk's bytes,
   * because those are searched first.
   */
  readonly textOf: (item: Item) => string;
  /**
   * Limits the list to the items that pass `test`. `mark` must match every chunk that has such an
   * item, so that the other chunks can be skipped.
   */
  readonly only?: { readonly mark: RegExp; readonly test: (item: Item) => boolean };
}

// Chunks are unpacked on other threads, so a few at once are hardly slower than one.
const AT_ONCE = 4;

/**
 * Returns a function that reads one page of a list. It parses only chunks that may hold a match.
 */
export function browsable<Item>(
  batch: Batch,
  kind: ChunkKind<readonly Item[]>,
  { textOf, only }: ListReading<Item>,
): Browsable<Item> {
  return async ({ search, from, limit }) => {
    const [firstSeq = 0, firstIndex = 0] = from.split('.').map((number) => Number(number) || 0);
    const mayMatch = blockMentioning(search);
    const matches = mentioning(search);
    const raw = { ...kind, toBytes: (bytes: Buffer) => bytes, fromBytes: (bytes: Buffer) => bytes };
    const seqs = (await chunkPlaces(batch, kind)).flatMap(({ seq }) =>
      seq >= firstSeq ? seq : [],
    );
    const items: Item[] = [];

    for (let at = 0, count = 1; at < seqs.length; at += count, count = AT_ONCE) {
      const loading = seqs
        .slice(at, at + count)
        .map(async (seq) => ({ seq, bytes: await loadChunk(batch, raw, seq) }));
      for (const { seq, bytes } of await Promise.all(loading)) {
        if ((only && !only.mark.test(bytes.toString('latin1'))) || !mayMatch(bytes)) continue;
        for (const [index, item] of kind.fromBytes(bytes).entries()) {
          if (
            (seq === firstSeq && index < firstIndex) ||
            only?.test(item) === false ||
            !matches(textOf(item))
          )
            continue;
          if (items.length === limit) return { items, next: `${seq}.${index}` };
          items.push(item);
        }
      }
    }
    return { items, next: null };
  };
}
