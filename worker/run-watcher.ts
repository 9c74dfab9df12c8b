import type { Services } from '../activities/services.ts';
import type { Run } from '../domain/runs/run.ts';
import { liveRuns } from '../store/ledger/runs.ts';
import { endLostRuns } from '../store/temporal/lost-runs.ts';

export interface RunWatcher {
  readonly watched: ReadonlySet<string>;
  /** Starts watching any live run that is not watched yet. Call it periodically. */
  readonly watchNewRuns: () => Promise<void>;
}

/** Waits on each live run's workflow, so that one that is terminated is ended in the ledger at once. */
export function runWatcher({ ledger, temporal }: Services, stop: AbortSignal): RunWatcher {
  const watched = new Set<string>();

  const watch = async (run: Run): Promise<void> => {
    const { client } = temporal;
    watched.add(run.id);
    await Promise.allSettled([
      client.withAbortSignal(stop, () => client.workflow.result(run.workflowId)),
    ]);
    watched.delete(run.id);
    // A failure can be ignored here. The next call to `watchNewRuns` finds the run unwatched, tries
    // again and reports the cause.
    if (!stop.aborted) await Promise.allSettled([endLostRuns(ledger, temporal, [run])]);
  };

  return {
    watched,
    async watchNewRuns() {
      const unwatched = (await liveRuns(ledger)).filter(({ id }) => !watched.has(id));
      await endLostRuns(ledger, temporal, unwatched);
      for (const run of unwatched) void watch(run);
    },
  };
}
