import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@temporalio/worker';
import { alertStuckFile } from '../activities/runs/stuck-files.ts';
import { tidyUp } from '../activities/runs/tidy-up.ts';
import type { Services } from '../activities/services.ts';
import { followUpOf } from '../domain/jobs.ts';
import { asProblem } from '../domain/problem.ts';
import type { EndState, Run } from '../domain/runs/run.ts';
import { publishable, type PublishedSettings } from '../domain/settings/published.ts';
import { ROUTINES } from '../office/jobs.ts';
import { settingsFileHash } from '../store/home/settings-file.ts';
import { discardStaleHandovers } from '../store/ledger/handovers.ts';
import { untidiedRuns } from '../store/ledger/runs.ts';
import { forgetWorker, showPresence } from '../store/ledger/workers.ts';
import { extendChain } from '../store/integrity/chain.ts';
import { discardExpiredUndoPages } from '../store/source/imports.ts';
import { followUpStart } from '../workflows/definitions.ts';
import { followUpRestorer, oldParkedRunWaker } from './heal-runs.ts';
import { routineStarter } from './routines.ts';
import { runWatcher } from './run-watcher.ts';
import { watchChores } from './watch/chores.ts';

const LOOK_EVERY_MS = 1000;
const TIDY_EVERY_MS = 2000;
const STOP_PATIENCE_MS = 500;

/**
 * Starts the worker's periodic chores, which no workflow can do for itself. They report that the
 * worker is alive, publish its settings, add new seals to the seal chain, start routines that are
 * due, and clean up after terminated workflows. Returns a function that stops them.
 */
export function startHousekeeping(
  services: () => Services,
  identity: string,
  logger: Logger,
): () => Promise<void> {
  const { home, ledger, settings } = services();
  const stop = new AbortController();
  // Each watched run adds a listener to this signal, so Node's warning about many listeners is
  // turned off.
  setMaxListeners(0, stop.signal);

  const repeat = async (everyMs: number, chore: () => Promise<void>): Promise<void> => {
    let lastCause = '';
    while (!stop.signal.aborted) {
      const cause = await chore().then(
        () => '',
        (error: unknown) => asProblem(error).message,
      );
      if (cause !== '' && cause !== lastCause)
        logger.warn('Housekeeping failed and will keep trying', { cause });
      lastCause = cause;
      await sleep(everyMs, undefined, { signal: stop.signal }).catch(() => undefined);
    }
  };

  const { watched: watchedRuns, watchNewRuns } = runWatcher(services(), stop.signal);
  const published = (): PublishedSettings => {
    // The file is hashed before the settings are read. If someone edits it in between, the
    // published hash is the old one, so commands can tell that the file has changed.
    const fileHash = settingsFileHash(home);
    return publishable(services().settings, home, fileHash);
  };
  const presence = { identity, taskQueue: settings.temporal.taskQueue, published, watchedRuns };
  const chores = Promise.all([
    repeat(LOOK_EVERY_MS, () => showPresence(ledger, presence, stop.signal)),
    repeat(LOOK_EVERY_MS, watchNewRuns),
    ...watchChores(services, stop.signal).map((chore) => repeat(LOOK_EVERY_MS, chore)),
    repeat(TIDY_EVERY_MS, () => extendChain(services().ledger)),
    repeat(TIDY_EVERY_MS, () => discardExpiredUndoPages(ledger)),
    repeat(TIDY_EVERY_MS, oldParkedRunWaker(services())),
    repeat(TIDY_EVERY_MS, followUpRestorer(services())),
    ...ROUTINES.map((routine) => repeat(TIDY_EVERY_MS, routineStarter(routine, services))),
    repeat(TIDY_EVERY_MS, async () => {
      await discardStaleHandovers(ledger);
      const untidied = await untidiedRuns(ledger);
      await Promise.all(untidied.map((run) => finishFor(services(), run)));
    }),
  ]);

  return async () => {
    stop.abort();
    // A server that hangs must not keep the worker from stopping.
    const briefly = (work: Promise<unknown>): Promise<unknown> =>
      Promise.race([work, sleep(STOP_PATIENCE_MS, undefined, { ref: false })]);
    await briefly(chores);
    await briefly(forgetWorker(ledger, identity).catch(() => undefined));
  };
}

/** Does the cleanup for an ended run that its workflow had no chance to do. */
async function finishFor(services: Services, run: Run): Promise<void> {
  const { temporal, settings } = services;
  const followUp = followUpOf(run);
  if (followUp) {
    await temporal.call((client) =>
      client.workflow.signalWithStart(
        followUp.workflowType,
        followUpStart(run, settings.temporal.taskQueue),
      ),
    );
  }
  await tidyUp(services, run, run.state as EndState).catch((error: unknown) =>
    alertStuckFile(services, run, error),
  );
}
