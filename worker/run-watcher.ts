import type { Services } from '../activities/services.ts';
import type { Run } from '../domain/run.ts';
import { liveRuns } from '../store/ledger/runs.ts';
import { markWatched } from '../store/ledger/workers.ts';
import { endLostRuns } from '../store/temporal/lost-runs.ts';

/**
 * Waits on each live run's workflow, so that one that is terminated is ended in the ledger at
 * once. Call the function returned now and then, to take up new runs.
 */
export function runWatcher({ ledger, temporal }: Services, stop: AbortSignal): () => Promise<void> {
  const watched = new Set<string>();

  const watch = async (run: Run): Promise<void> => {
    const { client } = temporal;
    watched.add(run.id);
    await Promise.allSettled([
      client.withAbortSignal(stop, () => client.workflow.result(run.workflowId)),
    ]);
    watched.delete(run.id);
    // Should this fail, the next call finds the run unwatched and reports the cause.
    if (!stop.aborted) await Promise.allSettled([endLostRuns(ledger, temporal, [run])]);
  };

  return async () => {
    await markWatched(ledger, [...watched]);
    const unwatched = (await liveRuns(ledger)).filter(({ id }) => !watched.has(id));
    await endLostRuns(ledger, temporal, unwatched);
    for (const run of unwatched) void watch(run);
  };
}
