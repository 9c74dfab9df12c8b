import type { Logger } from '@temporalio/worker';
import { asProblem } from '../domain/problem.ts';
import type { Settings } from '../domain/settings/settings.ts';
import { loadSettings } from '../store/home/settings-file.ts';

/**
 * Reads the settings afresh for each activity, so that ops can correct an address or remove an
 * approver without a restart. The servers and the desk's address stay as they were at the start.
 */
export function liveSettings(home: string, initial: Settings, logger: Logger): () => Settings {
  let current = initial;
  let lastFault = '';
  return () => {
    try {
      const {
        database,
        temporal,
        desk: { url, listen, tls },
      } = initial;
      const read = loadSettings(home);
      current = { ...read, database, temporal, desk: { ...read.desk, url, listen, tls } };
      lastFault = '';
    } catch (error) {
      const cause = asProblem(error).message;
      if (cause !== lastFault) logger.warn('Keeping the last valid settings', { cause });
      lastFault = cause;
    }
    return current;
  };
}
