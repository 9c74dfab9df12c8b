import { strictEqual } from 'node:assert';
import { rmSync } from 'node:fs';
import { CLI } from '../support/cli.ts';
import { report, watchedCommand } from './measure.ts';

export async function benchBackup(office) {
  await office.complete('full');
  const file = office.path('bench.tar.age');
  const backup = await watchedCommand(office, [CLI, 'backup', '--out', file, '--json']);
  report('Backup of 1,000,000 employees and a full export', backup.time, 's');
  report('  its file', JSON.parse(backup.stdout).bytes / 1e6, 'MB');
  report('  peak memory', backup.megabytes, 'MB', 300);

  await office.stopWorkers('SIGTERM');
  const home = `${office.home}-restored`;
  const database = `${office.name}_restored`;
  const url = office.settings.database.url.replace(office.name, database);
  await office.sql(`CREATE DATABASE ${database}`);
  try {
    const options = ['--key', office.settings.dataKey, '--database', url, '--yes'];
    const restore = await watchedCommand({ home }, [CLI, 'restore', file, ...options]);
    const [{ count }] = await office.sql(`SELECT COUNT(*) AS count FROM ${database}.employees`);
    strictEqual(count, 1_000_000);
    report('Restoring it', restore.time, 's');
    report('  peak memory', restore.megabytes, 'MB', 300);
  } finally {
    await office.sql(`DROP DATABASE ${database}`);
    rmSync(home, { recursive: true, force: true });
  }
}
