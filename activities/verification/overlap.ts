import type { KeyObject } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { jobOf } from '../../domain/jobs.ts';
import type { LeftOut, Run } from '../../domain/runs/run.ts';
import { selectsFirst, type WaitingRecord } from '../../domain/verification/overlap.ts';
import { liveRuns } from '../../store/ledger/runs.ts';
import type { Lookup } from '../../store/verification/history-layer.ts';
import { openWaitingBatches } from '../../store/verification/waiting-batches.ts';
import type { Attempt } from '../runs/step.ts';

const LOOK_EVERY_MS = 250;

/** After this, the other run is probably stuck. Sending someone twice is better than not at all. */
const PATIENCE_MS = 5 * 60_000;

/**
 * Opens what the other live runs are about to send. Two schedules can fire in the same second, so
 * it first waits for the runs that are still selecting.
 */
export async function openWaitingRecords(
  { ledger, stillCurrent }: Attempt,
  batch: { readonly id: number; readonly key: KeyObject },
): Promise<Lookup<WaitingRecord>> {
  const deadline = Date.now() + PATIENCE_MS;
  const mustWait = async (): Promise<boolean> =>
    (await liveRuns(ledger)).some((other) => selectsFirst(other, batch.id));
  while (Date.now() < deadline && (await mustWait())) {
    await sleep(LOOK_EVERY_MS);
    await stillCurrent();
  }
  return openWaitingBatches(ledger, batch.key);
}

export function leftOutFrom(counts: ReadonlyMap<Run, number>, timeZone: string): LeftOut[] {
  return [...counts].map(([run, count]) => ({
    run: run.id,
    description: jobOf(run).describe(run, timeZone),
    count,
  }));
}
