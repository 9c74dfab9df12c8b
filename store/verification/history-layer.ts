import type { SentEmployee } from '../../domain/verification/changes.ts';
import type { NextItem } from '../ledger/tabbed-list.ts';

const ASCII = /^[ -~]+$/;

export interface ChunkSpan {
  readonly seq: number;
  readonly firstId: string;
  readonly lastId: string;
}

interface HasEmployee {
  readonly sent: SentEmployee;
}

/** Finds the item for each ID, if there is one. IDs must ascend, within and across calls. */
export type Lookup<Item> = (ids: readonly string[]) => Promise<(Item | undefined)[]>;

/** One run's batch. It is read once, in ascending order of ID. */
export class Layer<Item extends HasEmployee, Chunk extends ChunkSpan = ChunkSpan> {
  readonly #waiting: Chunk[];
  readonly #open: (chunk: Chunk) => Promise<NextItem<Item>>;
  #ahead: { readonly chunk: Chunk; readonly opening: Promise<NextItem<Item>> } | undefined;
  #next: NextItem<Item> = () => undefined;
  #current: Item | undefined;

  constructor(chunks: Chunk[], open: (chunk: Chunk) => Promise<NextItem<Item>>) {
    this.#waiting = chunks;
    this.#open = open;
    // Most monthly runs have a single chunk that spans nearly every ID, so it will be needed.
    // Fetching it now lets all such layers load in parallel.
    if (chunks.length === 1) this.#fetchAhead();
  }

  /** The lowest ID that this layer has not yet passed. */
  get nextId(): string | undefined {
    return this.#current?.sent.id ?? this.#waiting[0]?.firstId;
  }

  /** Whether this ID lies beyond the open chunk, so that `openAt` must be called first. */
  isPast(id: string): boolean {
    const [chunk] = this.#waiting;
    return chunk !== undefined && id >= chunk.firstId;
  }

  /** Skips to the chunk that may have this ID, and starts to fetch the one after it. */
  async openAt(id: string): Promise<void> {
    while ((this.#waiting[0]?.lastId ?? id) < id) this.#waiting.shift();
    const chunk = this.isPast(id) ? this.#waiting.shift() : undefined;
    if (!chunk) return;
    this.#next = await (this.#ahead?.chunk === chunk ? this.#ahead.opening : this.#open(chunk));
    this.#current = this.#next();
    this.#fetchAhead();
  }

  find(id: string): Item | undefined {
    for (; this.#current; this.#current = this.#next()) {
      const { id: own } = this.#current.sent;
      if (own === id) return this.#current;
      if (own > id) break;
    }
    return undefined;
  }

  #fetchAhead(): void {
    const [chunk] = this.#waiting;
    this.#ahead = chunk && { chunk, opening: this.#open(chunk) };
    this.#ahead?.opening.catch(() => undefined);
  }
}

/** For each ID, the first layer that has a wanted item wins. */
export function layeredLookup<Item extends HasEmployee, Chunk extends ChunkSpan>(
  layers: readonly Layer<Item, Chunk>[],
  isWanted: (item: Item) => boolean = () => true,
): Lookup<Item> {
  return async (ids) => {
    const found = ids.map((): Item | undefined => undefined);
    if (layers.length === 0) return found;
    // Look up only ASCII IDs. No others were ever sent, and others may sort differently in
    // JavaScript than in the source.
    let wanted = ids.map((_, index) => index).filter((index) => ASCII.test(ids[index] ?? ''));
    let settled = 0;
    for (const layer of layers) {
      // After a miss, skip ahead to the layer's next ID. That keeps years of small layers cheap.
      for (let at = 0; at < wanted.length;) {
        const index = wanted[at] ?? 0;
        const id = ids[index] ?? '';
        // Await only when a chunk must be opened. Even awaiting a settled promise takes time.
        if (layer.isPast(id)) await layer.openAt(id);
        const item = layer.find(id);
        at = item ? at + 1 : firstFrom(layer.nextId, at + 1, wanted, ids);
        if (!item || found[index] || !isWanted(item)) continue;
        found[index] = item;
        settled++;
      }
      if (settled * 4 > wanted.length) {
        wanted = wanted.filter((index) => !found[index]);
        settled = 0;
      }
    }
    return found;
  };
}

/** Binary search for the first index in `wanted`, from `low` on, whose ID is not below `id`. */
function firstFrom(
  id: string | undefined,
  low: number,
  wanted: readonly number[],
  ids: readonly string[],
): number {
  if (id === undefined) return wanted.length;
  for (let high = wanted.length; low < high;) {
    const middle = (low + high) >> 1;
    if ((ids[wanted[middle] ?? 0] ?? '') < id) low = middle + 1;
    else high = middle;
  }
  return low;
}
