import { LRUCache } from 'lru-cache';
import type { DeskContext } from '../request.ts';

/**
 * Tells what a person did from what their browser did by itself, so that a forgotten tab does not
 * keep its session alive.
 */
export class Activity {
  /**
   * The pages that reload in a browser without script, by session. A reload looks like any other
   * request, so the desk has to remember that it asked for one.
   */
  readonly #reloading = new LRUCache<string, true>({ max: 10_000 });

  isByPerson({ req }: DeskContext, session: string): boolean {
    // Anything but a whole page was asked for by a script or by the browser.
    if ((req.header('Sec-Fetch-Dest') ?? 'document') !== 'document') return false;
    if (req.method !== 'GET') return true;
    return !this.#reloading.has(keyOf(session, req.url));
  }

  noteAnswer({ req, var: { isChanging } }: DeskContext, session: string): void {
    if (req.method !== 'GET') return;
    if (isChanging) this.#reloading.set(keyOf(session, req.url), true);
    else this.#reloading.delete(keyOf(session, req.url));
  }
}

function keyOf(session: string, url: string): string {
  return `${session} ${url}`;
}
