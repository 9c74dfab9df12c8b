import { strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { CLI } from '../support/cli.ts';
import { median, report, watchedCommand } from './measure.ts';
import { clientSeconds } from './payroll.ts';

const COLUMNS = 'employee_id,ssn,first_name,middle_name,last_name,birth_date,gender';

export async function exportPayroll(office) {
  const path = office.path('employees.csv');
  writeFileSync(path, `${COLUMNS}\n`);
  const cells = COLUMNS.replace('middle_name', "COALESCE(middle_name, '')");
  await clientSeconds(office, `SELECT CONCAT_WS(',', ${cells}) FROM employees`, path);
  return path;
}

/** Into an empty table, against the server's own loading of the same file, which checks nothing. */
export async function benchImport(office) {
  const path = await exportPayroll(office);
  const load = `LOAD DATA LOCAL INFILE '${path}' INTO TABLE employees CHARACTER SET utf8mb4
    FIELDS TERMINATED BY ',' IGNORE 1 LINES (${COLUMNS})`;

  const rounds: any[] = [];
  for (let round = 0; round < 3; round++) {
    await office.sql('TRUNCATE employees');
    const baseline = await clientSeconds(office, load);
    await office.sql('TRUNCATE employees');
    const { stdout, ...measured } = await watchedCommand(office, [
      CLI,
      'employees',
      'import',
      path,
      '--json',
    ]);
    strictEqual(JSON.parse(stdout).added, 1_000_000);
    const undo = await watchedCommand(office, [CLI, 'employees', 'undo', '--yes', '--json']);
    strictEqual(JSON.parse(undo.stdout).removed, 1_000_000);
    rounds.push({ ...measured, baseline, undo });
  }
  report('Importing 1,000,000 employees', await median(3, (at) => rounds[at].time), 's');
  report(
    '  against LOAD DATA',
    await median(3, (at) => rounds[at].time / rounds[at].baseline),
    'x',
    5,
  );
  report(
    "  the command's peak memory",
    Math.max(...rounds.map(({ megabytes }) => megabytes)),
    'MB',
    600,
  );
  report('Undoing that import', await median(3, (at) => rounds[at].undo.time), 's');
  report(
    '  against the import',
    await median(3, (at) => rounds[at].undo.time / rounds[at].time),
    'x',
    2,
  );
  report(
    "  the command's peak memory",
    Math.max(...rounds.map(({ undo }) => undo.megabytes)),
    'MB',
    600,
  );
}
