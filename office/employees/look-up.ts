import { existsSync } from 'node:fs';
import { toEmployee, type EmployeeRow } from '../../domain/employees/employee.ts';
import { personnelOf, type Personnel } from '../../domain/employees/personnel.ts';
import { Problem } from '../../domain/problem.ts';
import { hasSharedId } from '../../domain/verification/selection.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { audit } from '../../store/ledger/audit.ts';
import { openStandings } from '../../store/verification/history.ts';
import type { ActionContext } from '../context.ts';
import { employeesByIdOrName, employeesBySsn } from './find.ts';

export async function lookUp(context: ActionContext, idOrName: string): Promise<Personnel[]> {
  await context.caller.nameAs('clerk');
  return atLeastOne(
    await withStandings(context, await employeesByIdOrName(context, idOrName)),
    'ID or name',
  );
}

export async function lookUpBySsn(context: ActionContext, typed: string): Promise<Personnel[]> {
  const actor = await context.caller.nameAs('clerk');
  const found = await withStandings(context, await employeesBySsn(context, typed));
  const detail = `Found: ${found.map(({ employeeId }) => employeeId).join(', ') || 'nobody'}`;
  await audit(context.ledger, { actor, event: 'ssn-looked-up', detail });
  return atLeastOne(found, 'SSN');
}

function atLeastOne(found: Personnel[], by: string): Personnel[] {
  if (found.length > 0) return found;
  throw new Problem(`No employee has that ${by}.`, {
    next: 'Try the first letters of the last name.',
  });
}

/**
 * Adds each employee's verification status. On a machine without the data key, the employees are
 * shown without it.
 */
export async function withStandings(
  context: ActionContext,
  rows: readonly EmployeeRow[],
): Promise<Personnel[]> {
  const sorted = rows.toSorted((a, b) =>
    Buffer.compare(Buffer.from(a.employee_id), Buffer.from(b.employee_id)),
  );
  const employees = sorted.map(toEmployee);
  const { ledger } = context;
  if (!existsSync(context.settings.dataKey))
    return sorted.map((row) => personnelOf(row, undefined));

  const lastSent = await openStandings(
    ledger,
    (await openDataKey(ledger, context.settings)).chunkKey,
  );
  const history = await lastSent(employees.map(({ id }) => id));
  return sorted.map((row, index) =>
    personnelOf(row, { last: history[index], idIsShared: hasSharedId(employees, index) }),
  );
}
