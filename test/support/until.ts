import { setTimeout as sleep } from 'node:timers/promises';

/** The first truthy value of `look`. An error counts as "not yet": a server may be restarting. */
export async function until(what, look, patienceMs = 90_000) {
  let lastError;
  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(40)) {
    try {
      const value = await look();
      if (value) return value;
    } catch (error) {
      lastError = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}`, { cause: lastError });
}
