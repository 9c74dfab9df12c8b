import { latestEntries } from '../../store/ledger/audit.ts';
import { liveRuns } from '../../store/ledger/runs.ts';
import type { ListContext } from './part.ts';

/**
 * A text that changes when the list may have, and is much cheaper to work out than the list. It also
 * changes every minute, because outages and deadlines leave no trace in the ledger.
 */
export async function stampOfList({ ledger }: ListContext): Promise<string> {
  const minute = Math.floor(Date.now() / 60_000);
  try {
    const [latest] = await latestEntries(ledger, 1);
    const states = (await liveRuns(ledger)).map(({ state }) => state);
    return [minute, latest?.id, ...states].join();
  } catch {
    // The list itself says what is wrong.
    return `${minute},failed`;
  }
}
