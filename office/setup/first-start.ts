// Between `ssnv init` and the worker's first start, its absence is the next step and not a fault.
import { readNote } from '../../store/home/notes.ts';
import { publishedSettings } from '../../store/ledger/workers.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { HomeConnections } from '../home-connections.ts';
import type { Health } from './health-checks.ts';

export interface SetupHealth extends Health {
  /** Nothing is wrong, but the setup has not come this far yet. */
  readonly pending?: true;
}

const UNTIL_FIRST_START: Readonly<Record<string, string>> = {
  worker: 'None has run yet, so no run can move. Start the service, or `ssnv worker`.',
  desk: 'The worker will serve it, once it runs.',
};

/** Turns the failures that only the worker's first start can correct into steps that are pending. */
export async function allowingForFirstStart(
  context: HomeConnections,
  checks: readonly Health[],
): Promise<readonly SetupHealth[]> {
  // If the ledger is down, the checks already say so, and they stand as they are.
  const isFirstStart = await context
    .ledger()
    .then((ledger) => awaitsFirstWorker(context.home, ledger))
    .catch(() => false);
  if (!isFirstStart) return checks;
  return checks.map((check) => {
    const step = check.ok ? undefined : UNTIL_FIRST_START[check.name];
    return step ? { name: check.name, ok: true, message: step, pending: true } : check;
  });
}

export async function awaitsFirstWorker(home: string, ledger: Sql): Promise<boolean> {
  return (
    readNote(home, 'set-up-at') !== undefined && (await publishedSettings(ledger)).length === 0
  );
}
