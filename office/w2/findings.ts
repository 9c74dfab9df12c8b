import type { KeptFinding, LatestFindings } from '../../domain/w2/kept.ts';
import { selectCases } from '../../store/verification/cases.ts';
import { latestFindings } from '../../store/w2/latest-check.ts';
import type { ActionContext } from '../context.ts';

/** Anyone may see them, since they hold no SSN and no amount. */
export function latestW2Findings({ ledger }: ActionContext): Promise<LatestFindings> {
  return latestFindings(ledger);
}

/** The IDs of the employees in these findings who have a case now, whether open or closed. */
export async function employeesWithCases(
  { ledger }: ActionContext,
  findings: readonly KeptFinding[],
): Promise<Set<string>> {
  const ids = findings.flatMap(({ employeeId }) => employeeId ?? []);
  const cases = ids.length > 0 ? await selectCases(ledger, 'employee_id IN (?)', ids) : [];
  return new Set(cases.map(({ employeeId }) => employeeId));
}
