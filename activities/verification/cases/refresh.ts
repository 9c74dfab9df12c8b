import { dayIn } from '../../../domain/calendar.ts';
import { toEmployee } from '../../../domain/employees/employee.ts';
import { hasNineDigits, maskNumbers } from '../../../domain/secrecy.ts';
import { isHold } from '../../../domain/verification/case-causes.ts';
import { progressOf, type Case } from '../../../domain/verification/cases.ts';
import {
  fullName,
  holdOf,
  shownNames,
  usableBirthDate,
} from '../../../domain/verification/records.ts';
import { openDataKey } from '../../../store/home/data-key.ts';
import { SYSTEM } from '../../../store/ledger/audit.ts';
import { addCaseEvent } from '../../../store/verification/case-events.ts';
import {
  closeCases,
  listCasesWithoutCaveats,
  lockCases,
  openCasesByEmployee,
  saveDepartments,
  saveProgressOfCase,
} from '../../../store/verification/cases.ts';
import { openHistory, openStandings } from '../../../store/verification/history.ts';
import { readSource } from '../../read-source.ts';
import type { Services } from '../../services.ts';
import { NO_LONGER_HELD } from './held.ts';

/** Compares each open case with payroll today, and with what has been sent since it opened. */
export async function refreshCases({ settings, ledger }: Services): Promise<void> {
  const open = (await listCasesWithoutCaveats(ledger)).toSorted((a, b) =>
    a.employeeId < b.employeeId ? -1 : 1,
  );
  if (open.length === 0) return;
  const ids = open.map(({ employeeId }) => employeeId);
  const rows = await readSource(settings, (source) => source.find(ids));
  const key = (await openDataKey(ledger, settings)).chunkKey;
  const last = await (await openHistory(ledger, key))(ids);
  const standing = await (await openStandings(ledger, key))(ids);
  const today = dayIn(new Date(), settings.timeZone);

  await ledger.transaction(async (sql) => {
    await lockCases(sql);
    const current = await openCasesByEmployee(sql);
    await saveDepartments(
      sql,
      [...current.values()].flatMap(({ id, employeeId, department: known }) => {
        const row = rows.get(employeeId);
        const department = row ? shownDepartment(row.department ?? '') : known;
        return department === known ? [] : { id, department };
      }),
    );
    for (const [index, { employeeId, batchId }] of open.entries()) {
      const row = rows.get(employeeId);
      const before = current.get(employeeId);
      // Skip a case that an import of results has changed meanwhile, because that import is newer
      // than this comparison.
      if (!row || before?.batchId !== batchId) continue;
      const stored = toEmployee(row);
      const employee = { ...stored, birthDate: usableBirthDate(stored.birthDate, today) };
      const isHeld = holdOf(stored) !== undefined;
      const progress =
        isHeld || isHold(before.outcome)
          ? null
          : progressOf(before, employee, last[index], standing[index]);
      const after = { ...before, name: fullName(shownNames(stored)), progress };

      if (after.name !== before.name || progress !== before.progress)
        await saveProgressOfCase(sql, after);
      if (isHold(before.outcome) && !isHeld)
        await closeCases(sql, [employeeId], SYSTEM, NO_LONGER_HELD);
      const isCorrection =
        progress === 'corrected' || (progress !== null && standing[index]?.outcome === null);
      if (isCorrection && before.progress === null)
        await addCaseEvent(sql, [employeeId], {
          actor: SYSTEM,
          event: 'corrected',
          detail: correction(before, after),
        });
    }
  });
}

function shownDepartment(stored: string): string {
  return (hasNineDigits(stored) ? maskNumbers(stored) : stored).trim().slice(0, 255);
}

function correction(before: Case, after: Case): string {
  return `Corrected in payroll${after.name === before.name ? '' : `; the name was ${before.name}`}`;
}
