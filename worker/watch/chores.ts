import type { Services } from '../../activities/services.ts';
import { requestHeartbeat } from '../../store/watch/heartbeat.ts';
import { MemoryStore } from '../../store/watch/memory-store.ts';
import { sendDailyEmails } from './daily-email.ts';

// By then the worker has announced itself, so the list does not report it as missing.
const FIRST_LOOK_AFTER_MS = 5000;

type Chore = () => Promise<void>;

/**
 * The chores that tell the outside world what is on the list. They are separate, so that a slow mail
 * server cannot delay the heartbeat. It is safe to call them as often as you like.
 */
export function watchChores(services: () => Services, stop: AbortSignal): Chore[] {
  const { home, ledger } = services();
  const store = new MemoryStore(home, ledger);

  const paced = (chore: (current: Services) => Promise<void>): Chore => {
    let lookedAt = performance.now();
    let longestWait = FIRST_LOOK_AFTER_MS;
    return async () => {
      const current = services();
      const wait = Math.min(current.settings.watch.every, longestWait);
      if (performance.now() - lookedAt < wait) return;
      lookedAt = performance.now();
      longestWait = Infinity;
      await chore(current);
    };
  };
  return [paced(beatUnlessFailing), paced((current) => sendDailyEmails(current, store, stop))];
}

async function beatUnlessFailing({ settings, openItems }: Services): Promise<void> {
  const { heartbeatUrl } = settings.watch;
  if (heartbeatUrl === undefined) return;
  const items = await openItems();
  if (!items.some(({ severity }) => severity === 'failure')) await requestHeartbeat(heartbeatUrl);
}
