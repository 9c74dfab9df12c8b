import type { Logger } from '@temporalio/worker';
import { asProblem } from '../domain/problem.ts';
import type { Settings } from '../domain/settings/settings.ts';
import { readSettingsText, settingsFromText } from '../store/home/settings-file.ts';

/**
 * Reads the settings afresh for each activity, so that ops can correct an address or remove an
 * approver without a restart. The servers and the desk's address stay as they were at the start.
 */
export function liveSettings(home: string, initial: Settings, logger: Logger): () => Settings {
  let current = initial;
  let currentText: string | undefined;
  let lastFault = '';
  return () => {
    try {
      const text = readSettingsText(home);
      // Every activity and page asks, and parsing takes milliseconds.
      if (text !== currentText) current = withServersOf(initial, settingsFromText(home, text));
      currentText = text;
      lastFault = '';
    } catch (error) {
      const cause = asProblem(error).message;
      if (cause !== lastFault) logger.warn('Keeping the last valid settings', { cause });
      lastFault = cause;
    }
    return current;
  };
}

function withServersOf({ database, temporal, desk }: Settings, read: Settings): Settings {
  const { url, listen, tls } = desk;
  return { ...read, database, temporal, desk: { ...read.desk, url, listen, tls } };
}
