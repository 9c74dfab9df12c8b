import type { ChunkKind, ChunkStorage } from './chunk-types.ts';

const TAB = 0x09;
const QUOTE = 0x22;

/** Gives the next item, or undefined after the last. */
export type NextItem<Item> = () => Item | undefined;

export interface TabbedList<Item> extends ChunkKind<readonly Item[]> {
  /** The same chunks, read one item at a time. Short-lived items are cheap to garbage-collect. */
  readonly oneByOne: ChunkKind<NextItem<Item>>;
}

/**
 * Stores a list as fields that each end in a tab, so two lists can be joined by concatenating their
 * bytes. A field that contains a tab or starts with a quotation mark is written as a JSON string.
 * For millions of short texts, this is far faster than using JSON throughout.
 */
export function tabbedList<Item>(
  keeping: ChunkStorage,
  write: (item: Item, fields: FieldWriter) => void,
  read: (next: () => string) => Item,
): TabbedList<Item> {
  const toBytes = (items: readonly Item[]): Buffer => {
    // Hardly any field needs quoting, and one look at the result is quicker than one at each field.
    const plain = new FieldWriter();
    for (const item of items) write(item, plain);
    const bytes = Buffer.from(plain.text);
    if (!bytes.includes(QUOTE) && countTabs(bytes) === plain.count) return bytes;

    const quoting = new FieldWriter({ quotes: true });
    for (const item of items) write(item, quoting);
    return Buffer.from(quoting.text);
  };
  const readerOf = (bytes: Buffer): NextItem<Item> => {
    const text = bytes.toString();
    let at = 0;
    const next = (): string => {
      const field = text.slice(at, text.indexOf('\t', at));
      at += field.length + 1;
      return field.charCodeAt(0) === QUOTE ? (JSON.parse(field) as string) : field;
    };
    return () => (at < text.length ? read(next) : undefined);
  };
  return {
    ...keeping,
    toBytes,
    fromBytes: (bytes) => allItems(readerOf(bytes)),
    oneByOne: { ...keeping, toBytes: (next) => toBytes(allItems(next)), fromBytes: readerOf },
  };
}

export function allItems<Item>(next: NextItem<Item>): Item[] {
  const items: Item[] = [];
  for (let item = next(); item; item = next()) items.push(item);
  return items;
}

class FieldWriter {
  text = '';
  count = 0;
  readonly #quotes: boolean;

  constructor({ quotes = false } = {}) {
    this.#quotes = quotes;
  }

  put(field: string): this {
    const isQuoted = this.#quotes && (field.startsWith('"') || field.includes('\t'));
    this.text += `${isQuoted ? JSON.stringify(field) : field}\t`;
    this.count++;
    return this;
  }
}

function countTabs(bytes: Buffer): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === TAB) count++;
  return count;
}
