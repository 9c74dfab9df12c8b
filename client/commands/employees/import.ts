import { basename } from 'node:path';
import { dayIn } from '../../../domain/calendar.ts';
import { facts, paragraph } from '../../../domain/documents/blocks.ts';
import { plural } from '../../../domain/documents/words.ts';
import { idRevealsSsn } from '../../../domain/employee-id.ts';
import { maskSsns } from '../../../domain/secrecy.ts';
import { audit } from '../../../store/ledger/audit.ts';
import {
  editEmployees,
  requireBuiltInSource,
  type EmployeesTable,
} from '../../../store/source/employees-table.ts';
import {
  describeFile,
  openEmployeeFile,
  type EmployeeFile,
  type FileOptions,
} from '../../employee-file/employee-file.ts';
import { Faults } from '../../employee-file/faults.ts';
import { knownEmployeeFinder } from '../../employee-file/known-employees.ts';
import { actorName } from '../../identity.ts';
import { progressBar } from '../../progress.ts';
import { tell, type CommonOptions, type Result } from '../../result.ts';
import type { Session } from '../../session.ts';

interface Options extends FileOptions, CommonOptions {
  readonly dryRun?: boolean;
}

interface Counts {
  added: number;
  changed: number;
  unchanged: number;
  /** Rows matched to a known employee although one of the two IDs had lost its leading zeros. */
  idsRestored: number;
}

export async function run(session: Session, path: string, options: Options): Promise<Result> {
  const { settings } = session;
  requireBuiltInSource(settings);
  const ledger = await session.ledger();
  const file = await openEmployeeFile(path, options, dayIn(new Date(), settings.timeZone));
  const dryRun = options.dryRun ?? false;
  const actor = await actorName(session, options);

  const counts = await editEmployees(ledger, { actor, origin: 'import', dryRun }, async (table) => {
    const merged = await merge(table, file);
    const detail = `${maskSsns(basename(path))}: ${merged.added} added, ${merged.changed} changed, ${merged.unchanged} unchanged`;
    if (!dryRun) await audit(table.sql, { actor, event: 'employees-imported', detail });
    return merged;
  });

  const restored = `${plural(counts.idsRestored, 'employee ID')} differed from a known one only by leading zeros, and counted as that employee.`;
  if (options.json) tell(describeFile(file));
  return {
    json: { ...counts, dryRun, columns: file.columns, notes: file.notes },
    text: [
      ...describeFile(file),
      ...(counts.idsRestored > 0 ? [paragraph(restored)] : []),
      paragraph(dryRun ? 'Dry run: nothing was changed. An import would give:' : 'Imported:'),
      facts([
        ['Added', counts.added],
        ['Changed', counts.changed],
        ['Unchanged', counts.unchanged],
      ]),
    ],
  };
}

async function merge(table: EmployeesTable, file: EmployeeFile): Promise<Counts> {
  const counts: Counts = { added: 0, changed: 0, unchanged: 0, idsRestored: 0 };
  const faults = new Faults(file.path);
  const idFault = (row: number, message: string): void =>
    faults.add(row, message, file.columns.employee_id);
  const findKnown = await knownEmployeeFinder(table, file, idFault);
  const rowOfId = new Map<string, number>();
  const progress = progressBar();

  try {
    for await (const rows of file.rows()) {
      const matches = await findKnown(rows);
      const edits = rows.map(({ number, values }, index) => {
        const before = matches[index];
        const id = before?.employee_id ?? values.employee_id;
        if (id === '') idFault(number, 'is empty');
        else if (idRevealsSsn({ id, ssn: values.ssn ?? '' }))
          idFault(number, 'holds an SSN, which would show wherever the ID does');
        else if (rowOfId.has(id))
          idFault(number, `repeats the employee ID of row ${rowOfId.get(id)}`);
        else rowOfId.set(id, number);
        if (id !== values.employee_id) counts.idsRestored++;
        return { before, after: { ...values, employee_id: id } };
      });
      if (faults.any) continue;
      const changes = await table.save(edits);
      edits.forEach(
        ({ before }, index) =>
          counts[!before ? 'added' : changes[index]?.length ? 'changed' : 'unchanged']++,
      );
      progress.show('Importing', rowOfId.size, file.size);
    }
  } finally {
    progress.stop();
  }
  faults.throwIfAny();
  return counts;
}
