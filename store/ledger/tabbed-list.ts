import type { ChunkKind, ChunkStorage } from './chunk-types.ts';

const TAB = 0x09;
const QUOTE = 0x22;
const LAST_ASCII = 0x7f;
const LAST_OF_TWO_BYTES = 0x7ff;
const USUAL_ITEM_BYTES = 112;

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
    const fields = new FieldWriter(items.length * USUAL_ITEM_BYTES);
    for (const item of items) write(item, fields);
    return fields.bytes;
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

/** Encodes Latin letters as UTF-8 itself. For short texts, that is quicker than a call to Node. */
class FieldWriter {
  #bytes: Buffer;
  #size = 0;

  constructor(room: number) {
    this.#bytes = Buffer.allocUnsafe(room);
  }

  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.#size);
  }

  put(text: string): this {
    // JSON's longest escape has six bytes.
    const most = this.#size + 6 * text.length + 3;
    if (most > this.#bytes.length) this.#bytes = Buffer.concat([this.bytes], 2 * most);
    const bytes = this.#bytes;
    let at = this.#size;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > LAST_OF_TWO_BYTES || code === TAB || code === QUOTE) {
        const field = text[0] === '"' || text.includes('\t') ? JSON.stringify(text) : text;
        at = this.#size + bytes.write(field, this.#size);
        break;
      }
      if (code > LAST_ASCII) {
        bytes[at++] = 0xc0 | (code >> 6);
        bytes[at++] = 0x80 | (code & 0x3f);
      } else bytes[at++] = code;
    }
    bytes[at] = TAB;
    this.#size = at + 1;
    return this;
  }
}
