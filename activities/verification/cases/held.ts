import { type Run, withBatch } from '../../../domain/runs/run.ts';
import { isHold } from '../../../domain/verification/case-causes.ts';
import { fullName } from '../../../domain/verification/records.ts';
import { SYSTEM } from '../../../store/ledger/audit.ts';
import { readChunks } from '../../../store/ledger/chunks.ts';
import type { Sql } from '../../../store/mysql/pool.ts';
import { addCaseEvent } from '../../../store/verification/case-events.ts';
import {
  closeCases,
  lockCases,
  openCasesByEmployee,
  saveCases,
  type NewCase,
} from '../../../store/verification/cases.ts';
import { HELD } from '../../../store/verification/chunk-kinds.ts';
import { casesClosedByHand, settleClosedCases } from '../../../store/verification/closed-cases.ts';

export const NO_LONGER_HELD = 'Payroll no longer has a record that must be held';

/**
 * Opens a case for each employee whom this run held, and closes the cases of employees who were
 * held before but no longer are.
 */
export async function keepHeldCases(sql: Sql, run: Run): Promise<void> {
  await lockCases(sql);
  const open = await openCasesByEmployee(sql);
  const closedByHand = await casesClosedByHand(sql);
  const settled = new Set(
    [...open.values(), ...closedByHand.values()].flatMap(({ employeeId, outcome }) =>
      isHold(outcome) ? employeeId : [],
    ),
  );

  for await (const records of readChunks({ sql, id: withBatch(run).batchId }, HELD)) {
    const cases = records.flatMap(({ employeeId, reason, stored }): NewCase[] => {
      settled.delete(employeeId);
      const known = open.get(employeeId)?.outcome;
      const isNews = known
        ? isHold(known) && known !== reason
        : closedByHand.get(employeeId)?.outcome !== reason;
      return isHold(reason) && isNews
        ? [{ employeeId, name: fullName(stored), outcome: reason, run: run.id, batchId: 0 }]
        : [];
    });
    await saveCases(sql, cases);
    for (const reason of new Set(cases.map(({ outcome }) => outcome))) {
      const ids = cases.flatMap(({ employeeId, outcome }) =>
        outcome === reason ? employeeId : [],
      );
      await addCaseEvent(sql, ids, {
        actor: SYSTEM,
        event: 'held',
        detail: `${reason} in ${run.id}`,
      });
    }
  }
  await closeCases(sql, [...settled], SYSTEM, NO_LONGER_HELD);
  await settleClosedCases(
    sql,
    [...settled].flatMap((id) => closedByHand.get(id) ?? []),
    NO_LONGER_HELD,
  );
}
