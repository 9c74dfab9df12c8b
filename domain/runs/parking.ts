// The pace at which a parked run tries its step again.

export const LONGEST_WAIT_MS = 6 * 3_600_000;

/**
 * Temporal terminates a workflow at 51,200 events. A run reaches this many after about a year of
 * slow tries. It then stops trying by itself, which leaves room for years of reminders.
 */
export const MOST_EVENTS_FOR_SLOW_TRIES = 35_000;

/** What a run that has just parked waits for, in milliseconds. */
export interface ParkedWait {
  /** Null if the run will not try again by itself. */
  readonly retryAfter: number | null;
  readonly remindEvery: number;
}

/** What an email to ops says about a parked run, apart from the failure itself. */
export interface ParkedAlert {
  /** When the step first failed, in milliseconds since 1970. */
  readonly since: number;
  /** How many alerts ops have had since then. */
  readonly number: number;
  readonly isReminder: boolean;
  readonly willRetry: boolean;
}

export function waitBeforeNextTry(retryParkedAfter: number, slowTriesSoFar: number): number {
  return Math.min(retryParkedAfter * 2 ** slowTriesSoFar, LONGEST_WAIT_MS);
}
