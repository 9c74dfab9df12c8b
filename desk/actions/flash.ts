import { LRUCache } from 'lru-cache';
import type { Block } from '../../documents/blocks.ts';
import { Problem } from '../../domain/problem.ts';
import type { Posted } from './form-values.ts';
import type { KeptOffer } from './kept.ts';

/** How an action ended, for the page that follows it. */
export type Flash =
  | { readonly notice: readonly Block[] }
  /** `action` tells which of the page's forms it was. */
  | {
      readonly problem: Problem;
      readonly action: string;
      readonly typed: Omit<Posted, 'files'>;
      readonly kept?: KeptOffer;
    };

export class Flashes {
  readonly #waiting = new LRUCache<string, Flash>({ max: 1000, ttl: 60_000 });

  leave(session: string, place: string, flash: Flash): void {
    this.#waiting.set(keyOf(session, place), flash);
  }

  take(session: string, place: string): Flash | undefined {
    const flash = this.#waiting.get(keyOf(session, place));
    this.#waiting.delete(keyOf(session, place));
    return flash;
  }
}

function keyOf(session: string, place: string): string {
  return `${session} ${new URL(place, 'http://desk').pathname}`;
}
