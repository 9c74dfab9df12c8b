import { isCalendarDate } from '../../domain/dates.ts';
import { ADDRESS_FIELDS, type EmployeeRow } from '../../domain/employees/employee.ts';
import { shownId } from '../../domain/employees/id.ts';
import {
  addressIn,
  ignoredIn,
  whyRejected,
  type Handled,
} from '../../domain/employees/self-service.ts';
import type { TRANSACTION_FILE } from '../../domain/employees/transaction-file.ts';
import type { ValuesOf } from '../../domain/file-declaration.ts';
import { maskNumbers, maskSsns } from '../../domain/secrecy.ts';
import { sha256 } from '../../store/files/sha256.ts';
import { alreadyApplied, markApplied } from '../../store/ledger/applied-transactions.ts';
import type { DataFile, FileRow } from '../../store/reader/data-file.ts';
import { Faults } from '../../store/reader/faults.ts';
import { ROWS_PER_PAGE } from '../../store/reader/sheet.ts';
import type { Edit, EmployeesTable } from '../../store/source/employees-table.ts';
import { knownEmployeeFinder } from '../../store/source/known-employees.ts';

type TransactionFile = DataFile<typeof TRANSACTION_FILE>;
type Values = ValuesOf<typeof TRANSACTION_FILE>;

/** Applies the address changes in order of entry, and says what became of each row. */
export async function judgeTransactions(
  table: EmployeesTable,
  file: TransactionFile,
  {
    dryRun,
    ownMessages,
  }: { readonly dryRun: boolean; readonly ownMessages: Readonly<Record<string, string>> },
): Promise<Handled[]> {
  const faults = new Faults(file.path);
  const rows = await checkedRows(file, faults);
  const findKnown = await knownEmployeeFinder(table, file.zeroLedIds.employee_id, (row, message) =>
    faults.add(row, message, file.columns.employee_id),
  );
  const fingerprintOf = fingerprinter();
  const latest = new Map<string, EmployeeRow>();
  const handled: Handled[] = [];

  for (let start = 0; start < rows.length; start += ROWS_PER_PAGE) {
    const page = rows.slice(start, start + ROWS_PER_PAGE);
    // Employees are matched by ID alone, because the name or SSN in a transaction may be the very
    // change that it asks for.
    const known = await findKnown(
      page.map(({ number, values }) => ({ number, values: { employee_id: values.employee_id } })),
    );
    faults.throwIfAny();
    const fingerprints = page.map(({ values }, index) =>
      fingerprintOf(known[index]?.employee_id, values),
    );
    const repeats = await alreadyApplied(table.sql, fingerprints);

    const edits = new Map<number, Edit>();
    const judged = page.map(({ number, values }, index) => {
      const stored = known[index];
      const type = (values.transaction_type ?? '').toUpperCase();
      const rejection = whyRejected(type, stored, ownMessages);
      if (stored && !rejection && !repeats.has(fingerprints[index] ?? '')) {
        const before = latest.get(stored.employee_id) ?? stored;
        const after = { employee_id: stored.employee_id, ...addressIn(values) };
        latest.set(stored.employee_id, { ...before, ...after });
        edits.set(index, { before, after });
      }
      const employeeId = stored
        ? shownId({ id: stored.employee_id, ssn: stored.ssn ?? '' })
        : maskSsns(values.employee_id);
      const ignored = stored && !rejection ? ignoredIn(values, stored) : [];
      return {
        row: number,
        employeeId,
        type: maskNumbers(type),
        entryDate: values.entry_date ?? '',
        rejection,
        ignored,
      };
    });

    const saved = await table.save([...edits.values()]);
    const changes = new Map(
      [...edits.keys()].map((index, position) => [index, saved[position] ?? []]),
    );
    if (!dryRun)
      await markApplied(
        table.sql,
        fingerprints.filter((_, index) => edits.has(index)),
      );
    handled.push(...judged.map((each, index) => ({ ...each, changes: changes.get(index) ?? [] })));
  }
  return handled.toSorted((a, b) => a.row - b.row);
}

async function checkedRows(file: TransactionFile, faults: Faults): Promise<FileRow<Values>[]> {
  const rows: FileRow<Values>[] = [];
  for await (const page of file.rows()) rows.push(...page);
  for (const { number, values } of rows) {
    if (values.employee_id === '') faults.add(number, 'is empty', file.columns.employee_id);
    if (!isCalendarDate(values.entry_date ?? ''))
      faults.add(number, 'is empty or not a real date', file.columns.entry_date);
  }
  faults.throwIfAny();
  return rows.toSorted((a, b) =>
    (a.values.entry_date ?? '').localeCompare(b.values.entry_date ?? ''),
  );
}

/**
 * Returns a function that identifies a transaction by its content, so that applying an old file
 * again cannot undo a later change of address. A repeat within one file counts as a separate
 * transaction, because someone may move away and back.
 */
function fingerprinter(): (employeeId: string | undefined, values: Values) => string {
  const seen = new Map<string, number>();
  return (employeeId, values) => {
    const content = JSON.stringify([
      employeeId,
      values.transaction_type?.toUpperCase(),
      values.entry_date,
      ADDRESS_FIELDS.map((column) => values[column] ?? ''),
    ]);
    seen.set(content, (seen.get(content) ?? 0) + 1);
    return sha256(`${content} ${seen.get(content)}`);
  };
}
