import type { Caveat } from '../../domain/caveat.ts';
import type { Run } from '../../domain/runs/run.ts';
import type { Sql } from '../mysql/pool.ts';
import { doubtsAbout, unlessDenied } from '../integrity/caveats.ts';
import { entriesOfRun } from './audit.ts';
import { ENDING } from './run-seals.ts';

/**
 * The detail of a run's `started` audit entry when the starter's name came from an unproven entry.
 */
export const UNPROVEN_START = 'By hand, through the schedule. The name is unproven.';

export async function startCaveat(sql: Sql, run: Run): Promise<Caveat | undefined> {
  if (run.startedBy === null) return undefined;
  const entries = await unlessDenied(entriesOfRun(sql, run.id, 'started'));
  return entries?.some(({ detail }) => detail === UNPROVEN_START) ? 'unproven' : undefined;
}

export async function endCaveat(sql: Sql, run: Run): Promise<Caveat | undefined> {
  const caveat = (await doubtsAbout(sql, ENDING, [run])).get(run)?.caveat;
  // Only a cancellation needs "not checked". Any other ending follows from a verdict or a delivery,
  // which only the worker can seal.
  return caveat === 'not checked' && run.state !== 'cancelled' ? undefined : caveat;
}
