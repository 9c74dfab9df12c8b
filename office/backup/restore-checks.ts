// All that must hold before a restore changes anything.
import { constants, createReadStream, existsSync } from 'node:fs';
import { access, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Problem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { hashOf, type ExaminedBackup } from '../../store/backup/examine.ts';
import { unlessMissing, withFileErrors } from '../../store/files/file-errors.ts';
import { MARKER } from '../../store/files/work-folder.ts';
import { Keyring } from '../../store/integrity/keyring.ts';
import { runningWorkers } from '../../store/ledger/workers.ts';
import { findClientProgram, type ClientProgram } from '../../store/mysql/client-programs.ts';
import { connectPool, type Database } from '../../store/mysql/pool.ts';
import { ledgerServer } from '../../store/mysql/server.ts';
import { tablesAndViews } from '../../store/mysql/tables.ts';
import { connectTemporal } from '../../store/temporal/connect.ts';

/** Empty folders do not count, and neither do the files and folders in `allowed`. */
export async function requireEmptyHome(home: string, allowed: readonly string[]): Promise<void> {
  const found = await withFileErrors(`use ${home}`, async () => {
    await requireWritable(home);
    return firstFileIn(home, allowed);
  });
  if (found)
    throw new Problem(`The home ${home} is in use: it has ${found}.`, {
      next: 'Set SSNV_HOME to an empty folder, or move this one aside.',
    });
}

/** The office's own archive may have survived, on a share. It is kept, with any later runs in it. */
export function requireUsableArchive(folder: string, backup: ExaminedBackup): Promise<void> {
  return withFileErrors(`use the archive ${folder}`, async () => {
    await requireWritable(folder);
    if (!(await firstFileIn(folder, []))) return;
    for (const [name, hash] of backup.archiveHashes) {
      const path = join(folder, name);
      const differs = existsSync(path)
        ? (await hashOf(createReadStream(path))) !== hash
        : name === MARKER;
      if (differs)
        throw new Problem(`The archive ${folder} is in use: its ${name} is not the backup's.`, {
          next: "Move the folder's content aside, and try again.",
        });
    }
  });
}

/** Returns the program that will load the dump. */
export async function requireReadyServers(
  home: string,
  settings: Settings,
): Promise<ClientProgram> {
  const program = await withDatabase(home, settings, async (database) => {
    const { tables, views } = await tablesAndViews(database);
    if (tables.length + views.length === 0) return findClientProgram(database, 'load');
    throw new Problem(
      `The database is in use: ${ledgerServer(settings).label} already has tables.`,
      {
        next: 'Create an empty database, and name it with --database URL.',
      },
    );
  });
  const temporal = await connectTemporal(settings);
  try {
    await temporal.namespaceId();
  } finally {
    await temporal.close();
  }
  return program;
}

/** A restore ends the workflows that the backup does not know, which would wreck an office that still runs. */
export async function requireStopped(home: string, former: Settings): Promise<void> {
  // The former ledger is usually gone, which is the reason for the restore.
  const running = await withDatabase(home, former, (database) =>
    runningWorkers(database, former.temporal.taskQueue),
  ).catch(() => []);
  if (running.length > 0)
    throw new Problem(
      `The office that made this backup still has a worker running: ${running.join(', ')}.`,
      { next: 'Stop every worker, and give this command again.' },
    );
}

/** Unlike opening the ledger, this creates no tables. */
export async function withDatabase<T>(
  home: string,
  settings: Settings,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const { queryTimeout } = settings.database;
  const database = connectPool(ledgerServer(settings), queryTimeout, new Keyring(home));
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

function requireWritable(folder: string): Promise<void> {
  return existsSync(folder) ? access(folder, constants.W_OK) : requireWritable(dirname(folder));
}

async function firstFileIn(
  folder: string,
  allowed: readonly string[],
): Promise<string | undefined> {
  for (const found of (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? []) {
    const path = join(folder, found.name);
    if (allowed.includes(path) || found.name === 'lost+found') continue;
    const file = found.isDirectory() ? await firstFileIn(path, allowed) : path;
    if (file) return file;
  }
  return undefined;
}
