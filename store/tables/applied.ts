import { alteredProblem } from '../../domain/integrity.ts';
import { summaryOf } from '../../domain/runs/run.ts';
import { ControlTables } from '../../domain/tables/control-tables.ts';
import type { AppliedChange } from '../../domain/tables/entry.ts';
import { CONTROL_TABLES, type TablesSummary } from '../../domain/tables/job.ts';
import { acceptedDecisions } from '../ledger/decisions.ts';
import { runsOfKind } from '../ledger/runs.ts';
import type { Sql } from '../mysql/pool.ts';

// The control tables are not stored as SQL tables. They are rebuilt by applying the changes of
// their approved runs in order.
export async function readTables(sql: Sql): Promise<ControlTables> {
  return new ControlTables(await appliedChanges(sql));
}

/** Oldest first. It throws if a run was altered, or lacks its approvals. */
export async function appliedChanges(sql: Sql): Promise<AppliedChange[]> {
  const changes: AppliedChange[] = [];
  for (const run of await runsOfKind(sql, CONTROL_TABLES.kind)) {
    if (!run.finalAt) continue;
    const { transactions } = summaryOf<TablesSummary>(run);
    const decisions = await acceptedDecisions(sql, run.id);
    const approvedBy = decisions.map(({ signer }) => signer);
    // A machine without the data key cannot check the run's seals, but can check these signatures.
    if (
      new Set(approvedBy).size < run.approvalsNeeded ||
      decisions.some(({ verdict }) => verdict === 'reject')
    )
      throw alteredProblem(`The approval of ${run.id}`);
    const about = { run: run.id, proposedBy: run.startedBy, approvedBy, appliedAt: run.finalAt };
    for (const {
      row: _row,
      oldEffective: _from,
      isLarge: _isLarge,
      isChange,
      ...change
    } of transactions)
      if (isChange) changes.push({ ...change, ...about });
  }
  return changes;
}
