import { readdir, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { opsCommand } from '../../domain/actions.ts';
import { Problem } from '../../domain/problem.ts';
import { say } from '../../domain/wording.ts';
import {
  ARCHIVE,
  DUMP,
  INDEX,
  packBackup,
  smallEntry,
  type Entry,
} from '../../store/backup/backup-file.ts';
import { archiveFiles, homeFiles } from '../../store/backup/gather.ts';
import { placesIn, type BackupIndex } from '../../store/backup/places.ts';
import { withSpooled } from '../../store/backup/spool.ts';
import { unlessMissing, withFileErrors } from '../../store/files/file-errors.ts';
import { writeWholeFile } from '../../store/files/whole-file.ts';
import { requireWorkFolder } from '../../store/files/work-folder.ts';
import { archiveEntries } from '../../store/ledger/archive-entries.ts';
import { audit, SYSTEM } from '../../store/ledger/audit.ts';
import { allRuns } from '../../store/ledger/runs.ts';
import { MIGRATIONS } from '../../store/migrations/list.ts';
import { dumpTables, findClientProgram } from '../../store/mysql/client-programs.ts';
import { ledgerServer } from '../../store/mysql/server.ts';
import { tablesAndViews } from '../../store/mysql/tables.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey } from '../office-settings.ts';
import { BACKUP_MADE } from './open-items.ts';

const ABANDONED_AFTER_MS = 86_400_000;

export interface Backup {
  readonly path: string;
  readonly bytes: number;
  readonly madeAt: Date;
  /** The public half of the data key that opens it. */
  readonly recipient: string;
  /** The home's large or unreadable files, and the database's views. */
  readonly leftOut: readonly string[];
  /** Runs that the ledger has as archived, but whose manifests were not in the archive. */
  readonly missingFromArchive: readonly string[];
}

/**
 * The worker may keep running. The ledger is dumped first, as of one moment. The worker only adds to
 * the archive, so the copy that follows has all that the dump names, and `recover` handles the rest.
 */
export async function makeBackup(
  context: ActionContext,
  out: string,
  { isUnattended }: { readonly isUnattended: boolean },
): Promise<Backup> {
  const { home, settings, ledger, caller } = context;
  const key = await openOfficeKey(context);
  const actor = isUnattended ? SYSTEM : await caller.nameAs('operator');
  const madeAt = new Date();
  const path = await destination(out, madeAt);
  const { folder } = settings.archive;
  // An archive that is not mounted would look empty.
  await withFileErrors(`read the archive ${folder}`, () => requireWorkFolder(home, folder));
  const program = await findClientProgram(ledger, 'dump');
  const { tables, views } = await tablesAndViews(ledger);
  const purgedBefore = await purgedCount(context);
  const unseen = new Map(
    (await archiveEntries(ledger)).map((each) => [
      `${ARCHIVE}${each.runId}/${each.manifestName}`,
      each.runId,
    ]),
  );
  const leftOut = views.map((name) => `the view ${name}`);
  const places = placesIn(home, settings);
  const index: BackupIndex = {
    format: 1,
    madeAt: madeAt.toISOString(),
    migrations: Object.keys(MIGRATIONS),
    places,
  };

  async function* entries(dump: Omit<Entry, 'name'>): AsyncGenerator<Entry> {
    yield smallEntry(INDEX, Buffer.from(JSON.stringify(index, null, 2)));
    yield { name: DUMP, ...dump };
    for await (const entry of archiveFiles(folder)) {
      unseen.delete(entry.name);
      yield entry;
    }
    yield* homeFiles(home, places, (each) => leftOut.push(each));
  }
  const beforeNaming = async (): Promise<void> => {
    const { recipient } = await openOfficeKey(context);
    if (recipient !== key.recipient || (await purgedCount(context)) !== purgedBefore)
      throw new Problem('A purge or a change of key ran meanwhile, so no backup was made.', {
        next: 'Give this command again.',
      });
  };
  const bytes = await withFileErrors(`write the backup ${path}`, async () => {
    await removeAbandonedDrafts(dirname(path));
    const dump = dumpTables(program, ledgerServer(settings), tables);
    const isNew = await withSpooled(dump, dirname(path), (spooled) =>
      writeWholeFile(path, packBackup(entries(spooled), key), { beforeNaming }),
    );
    if (!isNew) throw nameTaken(path);
    return (await stat(path)).size;
  });
  await audit(ledger, { actor, event: BACKUP_MADE, detail: path });
  const missingFromArchive = [...new Set(unseen.values())];
  return { path, bytes, madeAt, recipient: key.recipient, leftOut, missingFromArchive };
}

export function incompleteProblem({ missingFromArchive }: Backup): Problem | undefined {
  if (missingFromArchive.length === 0) return undefined;
  return new Problem(
    `The archive lacks files of ${missingFromArchive.join(', ')}, so this backup lacks them too.`,
    { next: say`Keep your earlier backups, and run: ${opsCommand('archive verify')}` },
  );
}

async function destination(out: string, madeAt: Date): Promise<string> {
  const found = await withFileErrors(`write to ${out}`, () => unlessMissing(stat(out)));
  if (found && !found.isDirectory()) throw nameTaken(resolve(out));
  if (found) return resolve(out, `ssnv-${madeAt.toISOString().replace(/[:.]/g, '')}.tar.age`);
  const folder = out.endsWith('/') ? resolve(out) : dirname(resolve(out));
  if (await unlessMissing(stat(folder))) return resolve(out);
  throw new Problem(`The folder ${folder} does not exist, so no backup was made.`, {
    next: 'Create it or mount it, and try again.',
  });
}

function nameTaken(path: string): Problem {
  return new Problem(`${path} already exists, and a backup never replaces a file.`, {
    next: 'Give another name, or a folder.',
  });
}

/** A backup that is killed leaves its draft. Each has a new name, so they would pile up. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!/^\.ssnv-.*\.tar\.age\.\w+\.tmp$/.test(name)) continue;
    const draft = await unlessMissing(stat(join(folder, name)));
    if (draft && Date.now() - draft.mtimeMs > ABANDONED_AFTER_MS)
      await rm(join(folder, name), { force: true });
  }
}

async function purgedCount({ ledger }: ActionContext): Promise<number> {
  return (await allRuns(ledger)).filter(({ purgedAt }) => purgedAt).length;
}
