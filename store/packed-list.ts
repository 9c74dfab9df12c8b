import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { LongList } from '../domain/long-list.ts';

const FAST = { level: constants.Z_BEST_SPEED };

/** A list that may have millions of items, kept as compressed pages of a few bytes an item. */
export class PackedList<Item> implements LongList<Item> {
  readonly #pages: Buffer[] = [];
  #size = 0;

  get size(): number {
    return this.#size;
  }

  add(page: readonly Item[]): void {
    if (page.length === 0) return;
    // Copied, because zlib's result is a view that keeps a much larger buffer alive.
    this.#pages.push(Buffer.from(deflateRawSync(JSON.stringify(page), FAST)));
    this.#size += page.length;
  }

  first(count: number): Item[] {
    const items: Item[] = [];
    for (const page of this.#pages) if (items.push(...this.#unpack(page)) >= count) break;
    return items.slice(0, count);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item[]> {
    for (const page of this.#pages) yield this.#unpack(page);
  }

  #unpack(page: Buffer): Item[] {
    return JSON.parse(inflateRawSync(page).toString()) as Item[];
  }
}
