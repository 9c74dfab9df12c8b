import { removalDone, removalWarning } from '../../../documents/employees/undo.ts';
import type { NamedEmployee } from '../../../domain/employees/import-outcome.ts';
import { plural } from '../../../domain/words.ts';
import { removeEmployees } from '../../../office/employees/remove.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(
  session: Session,
  ids: readonly string[],
  options: CommonOptions & { readonly reason: string; readonly yes?: boolean },
): Promise<Result> {
  const context = await session.context(options);
  const ask = (employees: readonly NamedEmployee[]): Promise<void> =>
    session.terminal.requireConsent(
      removalWarning(employees),
      `Remove ${plural(employees.length, 'employee')}?`,
    );
  const confirm = options.yes ? undefined : ask;
  const removed = await removeEmployees(context, { ids, reason: options.reason, confirm });
  return { json: { removed }, text: removalDone(removed) };
}
