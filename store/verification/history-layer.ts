import type { Sending } from '../../domain/verification/standing.ts';
import type { NextItem } from '../ledger/tabbed-list.ts';

export type HistoryChunk = Sending['file'] & {
  readonly seq: number;
  readonly firstId: string;
  readonly lastId: string;
};

type Opening = Promise<NextItem<Sending>>;

/** One final run's batch within history. It is read once, in ascending order of ID. */
export class Layer {
  readonly #waiting: HistoryChunk[];
  readonly #open: (chunk: HistoryChunk) => Opening;
  #ahead: { readonly chunk: HistoryChunk; readonly opening: Opening } | undefined;
  #next: NextItem<Sending> = () => undefined;
  #current: Sending | undefined;

  constructor(chunks: HistoryChunk[], open: (chunk: HistoryChunk) => Opening) {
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

  find(id: string): Sending | undefined {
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
