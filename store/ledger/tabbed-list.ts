import type { ChunkKind, ChunkStorage } from './chunk-types.ts';

const TAB = 0x09;
const QUOTE = 0x22;
const LAST_ASCII = 0x7f;
/** Enough for the 500 employees that selection encodes at a time. */
const FIRST_CAPACITY = 50_000;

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
    const fields = new FieldWriter();
    for (const item of items) write(item, fields);
    return fields.written();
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
  #bytes = Buffer.alloc(FIRST_CAPACITY);
  #length = 0;

  put(field: string): this {
    // As a JSON string, a character takes at most six bytes.
    const most = this.#length + field.length * 6 + 3;
    if (most > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], most * 2);
    this.#length += this.#copyIfPlain(field)
      ? field.length
      : this.#bytes.write(quotedIfNeeded(field), this.#length);
    this.#bytes[this.#length++] = TAB;
    return this;
  }

  written(): Buffer {
    return this.#bytes.subarray(0, this.#length);
  }

  /** Most fields are short ASCII, which a loop copies several times faster than `write` does. */
  #copyIfPlain(field: string): boolean {
    for (let at = 0; at < field.length; at++) {
      const code = field.charCodeAt(at);
      if (code > LAST_ASCII || code === TAB || code === QUOTE) return false;
      this.#bytes[this.#length + at] = code;
    }
    return true;
  }
}

function quotedIfNeeded(field: string): string {
  return field.startsWith('"') || field.includes('\t') ? JSON.stringify(field) : field;
}
