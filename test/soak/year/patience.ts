import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../support/until.ts';

/** Far longer than any outage, so that only something that never heals runs out of it. */
export const PATIENCE_MS = 180_000;

/** Like `until`, but leaves the servers more room between looks. */
export function eventually(what, look) {
  const pause = () => sleep(150);
  return until(
    what,
    async () =>
      (await look().catch(async (error) => {
        await pause();
        throw error;
      })) || pause(),
    PATIENCE_MS,
  );
}

/**
 * Gives a command until it works, as a person would during an outage. A command that failed may have
 * taken effect all the same, so one that cannot be repeated needs `isDone`.
 */
export function insist(office, command, isDone = async () => false) {
  let hasTried = false;
  return eventually(`ssnv ${command}`, async () => {
    if (hasTried && (await isDone())) return true;
    hasTried = true;
    return office.json(command);
  });
}
