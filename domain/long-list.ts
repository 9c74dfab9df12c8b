import { mentioning } from './search.ts';

/** A list that may have millions of items. It is read a page at a time, as often as needed. */
export type Pages<Item> = AsyncIterable<readonly Item[]>;

export interface LongList<Item> extends Pages<Item> {
  readonly size: number;
  add(page: readonly Item[]): void;
  first(count: number): Item[];
}

export function pagesOf<Item>(read: () => AsyncIterator<readonly Item[]>): Pages<Item> {
  return { [Symbol.asyncIterator]: read };
}

export function* inPages<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

/** The first `count` items that pass `test`. It reads no further than it must. */
export async function firstIn<Item>(
  pages: Pages<Item>,
  count: number,
  test: (item: Item) => boolean = () => true,
): Promise<Item[]> {
  const items: Item[] = [];
  for await (const page of count > 0 ? pages : [])
    if (items.push(...page.filter(test)) >= count) break;
  return items.slice(0, count);
}

export interface Browsing {
  readonly search: string;
  /** Where a page begins, as an earlier page's `next` gave it. Empty for the first. */
  readonly from: string;
  readonly limit: number;
}

export interface ListPage<Item> {
  readonly items: readonly Item[];
  readonly next: string | null;
}

export type Browsable<Item = unknown> = (browsing: Browsing) => Promise<ListPage<Item>>;

/** Makes a list browsable when it is short enough to keep in memory. */
export function browsableIn<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
): Browsable<Item> {
  return async ({ search, from, limit }) => {
    const matches = mentioning(search);
    const start = Number(from) || 0;
    const found = items.filter((item) => matches(textOf(item)));
    return {
      items: found.slice(start, start + limit),
      next: start + limit < found.length ? String(start + limit) : null,
    };
  };
}
