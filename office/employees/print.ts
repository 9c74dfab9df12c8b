import type { EmployeeDocument } from '../../documents/employees/employee-document.ts';
import { audit } from '../../store/ledger/audit.ts';
import type { Sql } from '../../store/mysql/pool.ts';
import type { ActionContext } from '../context.ts';

/** Documents that show SSNs. Code that hands them out must first add them to the audit trail. */
export interface Printout {
  /** The file's name, without its extension. */
  readonly name: string;
  readonly documents: readonly EmployeeDocument[];
  /** Adds the documents to the audit trail, together with the place that they go to. */
  readonly addToAuditTrail: (place: string) => Promise<void>;
}

export async function printoutOf(
  { ledger, caller }: ActionContext,
  { name, event, documents }: Omit<Printout, 'addToAuditTrail'> & { readonly event: string },
  alsoSave?: (sql: Sql, actor: string) => Promise<void>,
): Promise<Printout> {
  const actor = await caller.nameAs('clerk');
  const addToAuditTrail = (place: string): Promise<void> =>
    ledger.transaction(async (sql) => {
      for (const { employeeId } of documents)
        await audit(sql, { actor, event, detail: `${employeeId}, in ${place}` });
      await alsoSave?.(sql, actor);
    });
  return { name: name.replace(/[^\w.-]/g, '_'), documents, addToAuditTrail };
}
