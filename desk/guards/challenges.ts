import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { Problem } from '../../domain/problem.ts';
import type { Desk } from '../request.ts';

const LASTS_MS = 15 * 60_000;

const LATE = new Problem('That page was open too long, or has been used already.', {
  next: 'Go back, reload it, and try again.',
});
const FROM_ELSEWHERE = new Problem(
  'That page came from another of the servers that run the desk, or from before the desk was restarted.',
  {
    next: 'Go back, reload it, and try again. If it happens again, ask ops to have the proxy send everyone to one server.',
  },
);

/**
 * The random values that a sign-in must answer, each only once. They are kept in memory, and each
 * begins with a mark of this process, so that one from another process is not mistaken for a late one.
 */
export class Challenges {
  // Six bytes fill a whole number of base64 characters.
  readonly #mark = randomBytes(6).toString('base64url');
  readonly #open = new LRUCache<string, true>({ max: 10_000, ttl: LASTS_MS });
  readonly #log: Desk['log'];

  constructor(log: Desk['log']) {
    this.#log = log;
  }

  /** Returns a new challenge, in base64url. */
  giveOut(): string {
    const challenge = this.#mark + randomBytes(32).toString('base64url');
    this.#open.set(challenge, true);
    return challenge;
  }

  /** Uses a challenge up, or throws the reason that it cannot be used. */
  takeBack(challenge: string): void {
    if (this.#open.has(challenge) && this.#open.delete(challenge)) return;
    if (challenge.startsWith(this.#mark)) throw LATE;
    this.#log.warn(
      'A sign-in began on another worker, or before this one started. The proxy must send all requests to one worker, and keep any other as a standby',
    );
    throw FROM_ELSEWHERE;
  }
}
