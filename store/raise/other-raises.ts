import { RAISE, type RaiseSummary } from '../../domain/raise/job.ts';
import type { RaiseTerms } from '../../domain/raise/terms.ts';
import { type Run, summaryOf, withBatch } from '../../domain/runs/run.ts';
import { readChunks } from '../ledger/chunks.ts';
import { runsOfKind } from '../ledger/runs.ts';
import type { Sql } from '../mysql/pool.ts';
import { RAISED_KEYS } from './chunk-kinds.ts';

/**
 * The raises that `isRival` selects and that share an effective date with these terms. Those that
 * the terms name in `onTopOf` are left out.
 */
export async function rivalRaises(
  sql: Sql,
  terms: RaiseTerms,
  isRival: (run: Run) => boolean,
): Promise<Run[]> {
  const dates = Object.values(terms.effective);
  return (await runsOfKind(sql, RAISE.kind)).filter(isRival).filter((run) => {
    const { name, effective } = termsOf(run);
    return (
      !terms.onTopOf.includes(name.toLowerCase()) &&
      Object.values(effective).some((date) => dates.includes(date))
    );
  });
}

export async function raisedKeysOf(sql: Sql, runs: readonly Run[]): Promise<Set<string>> {
  const keys = new Set<string>();
  for (const { batchId } of runs.map(withBatch))
    for await (const page of readChunks({ sql, id: batchId }, RAISED_KEYS))
      for (const key of page) keys.add(key);
  return keys;
}

export async function completedRaiseNames(sql: Sql): Promise<string[]> {
  const runs = await runsOfKind(sql, RAISE.kind);
  return runs.filter(({ finalAt }) => finalAt).map((run) => termsOf(run).name.toLowerCase());
}

export function termsOf(run: Run): RaiseTerms {
  return summaryOf<RaiseSummary>(run).raise.terms;
}
