import type { EmployeeRow } from '../../domain/employees/employee.ts';
import { namedEmployee, type NamedEmployee } from '../../domain/employees/import-outcome.ts';
import { typedText } from '../../domain/typed-text.ts';
import { audit } from '../../store/ledger/audit.ts';
import {
  editEmployees,
  EMPLOYEE_REMOVED,
  REMOVAL,
  requireBuiltInSource,
  type EmployeesTable,
} from '../../store/source/employees-table.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';
import { onlyOne } from './find.ts';

export interface RemoveRequest {
  readonly ids: readonly string[];
  readonly reason: string;
  /** Is shown who would be removed, and throws to leave them. */
  readonly confirm?: (employees: readonly NamedEmployee[]) => Promise<void>;
}

/** Removes employees from the built-in table. One wrong ID removes nobody. */
export async function removeEmployees(
  context: ActionContext,
  request: RemoveRequest,
): Promise<NamedEmployee[]> {
  const { caller, ledger, settings } = context;
  requireFor(context, 'terms');
  requireBuiltInSource(settings);
  const actor = await caller.nameAs('clerk');
  const reason = typedText('reason', request.reason);
  const ids = [...new Set(request.ids)];
  const editor = { actor, origin: REMOVAL, dryRun: false };
  if (request.confirm) {
    // This is a transaction of its own, so that no rows stay locked while a person answers.
    const rows = await editEmployees(ledger, editor, (table) => findAll(table, ids));
    await request.confirm(rows.map(namedEmployee));
  }
  return editEmployees(ledger, editor, async (table) => {
    const employees = (await findAll(table, ids)).map(namedEmployee);
    await table.remove(ids);
    await table.registerRemoval(employees.map(({ employeeId }) => employeeId));
    for (const { employeeId } of employees)
      await audit(table.sql, {
        actor,
        event: EMPLOYEE_REMOVED,
        detail: `${employeeId}: ${reason}`,
      });
    return employees;
  });
}

async function findAll(table: EmployeesTable, ids: readonly string[]): Promise<EmployeeRow[]> {
  const stored = await table.find(ids);
  return ids.map((id) => {
    const row = stored.get(id);
    return onlyOne(id, row ? [row] : []);
  });
}
