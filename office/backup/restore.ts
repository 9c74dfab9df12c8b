import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Restored, RestorePlan } from '../../documents/backup.ts';
import { opsCommand } from '../../domain/actions.ts';
import { asProblem, Problem, UsageProblem } from '../../domain/problem.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { say } from '../../domain/wording.ts';
import { ARCHIVE, DUMP, readBackup } from '../../store/backup/backup-file.ts';
import { examineBackup, type ExaminedBackup } from '../../store/backup/examine.ts';
import {
  put,
  restoredPath,
  writeOtherFiles,
  writeSettings,
  type Destination,
} from '../../store/backup/restored-home.ts';
import { acceptWorkFolder } from '../../store/files/work-folder.ts';
import { readDataKey } from '../../store/home/data-key.ts';
import { createWorkFolders } from '../../store/home/new-home.ts';
import { shutEveryoneOut } from '../../store/home/restored.ts';
import { loadSettings } from '../../store/home/settings-file.ts';
import { loadDump, type ClientProgram } from '../../store/mysql/client-programs.ts';
import { ledgerServer } from '../../store/mysql/server.ts';
import type { Caller } from '../context.ts';
import type { HomeConnections } from '../home-connections.ts';
import { recover } from '../integrity/recover.ts';
import {
  requireEmptyHome,
  requireReadyServers,
  requireStopped,
  requireUsableArchive,
  withDatabase,
} from './restore-checks.ts';

export interface RestoreRequest extends Destination {
  readonly file: string;
  /** Called once every check has passed. It can throw to leave everything unchanged. */
  readonly confirm?: (plan: RestorePlan) => Promise<void>;
}

interface Checked {
  readonly backup: ExaminedBackup;
  /** Good only for reaching the servers: their paths lead into the scratch folder. */
  readonly settings: Settings;
  readonly program: ClientProgram;
  readonly plan: RestorePlan;
}

/** Restores a backup into an empty home and an empty database, and then recovers. */
export async function restoreBackup(
  connections: HomeConnections,
  caller: Caller,
  request: RestoreRequest,
): Promise<Restored> {
  const { home } = connections;
  // Reaching the servers takes the backup's settings and TLS files, and the home must stay empty.
  const scratch = await mkdtemp(join(tmpdir(), 'ssnv-restore-'));
  let checked: Checked;
  try {
    checked = await check(home, scratch, caller, request).catch(adding('Nothing was changed.'));
    await request.confirm?.(checked.plan);
    await unpack(home, checked, request).catch(
      adding('The restore is not finished. Empty the home and the database before you try again.'),
    );
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }

  try {
    await acceptWorkFolder(home, checked.plan.archive);
    await createWorkFolders(home, connections.settings);
    return { ...checked.plan, ...(await recover(await connections.openFor(caller))) };
  } catch (error) {
    throw new Problem(
      `The ledger and the files are back, but the last step failed. ${asProblem(error).message}`,
      { next: say`Correct that, and finish with: ${opsCommand('recover')}` },
    );
  }
}

async function check(
  home: string,
  scratch: string,
  caller: Caller,
  request: RestoreRequest,
): Promise<Checked> {
  const { file, keyPath, databaseUrl } = request;
  const { SSNV_DATABASE_URL: urlInEnvironment, ...otherVariables } = process.env;
  if (databaseUrl && urlInEnvironment && databaseUrl !== urlInEnvironment)
    throw new UsageProblem('--database and SSNV_DATABASE_URL name different databases.', {
      next: 'Give only one of them.',
    });
  const backup = await examineBackup(file, await readDataKey(keyPath));
  const { places, madeAt } = backup.index;
  const pathOf = (setting: string): string => {
    const place = places.find((each) => each.setting.join('.') === setting);
    return resolve(home, place ? restoredPath(place, request) : '');
  };
  const archive = pathOf('archive.folder');
  await requireEmptyHome(home, [file, keyPath, archive]);
  await requireUsableArchive(archive, backup);

  await writeSettings(join(scratch, 'new'), backup, request);
  const settings = loadSettings(join(scratch, 'new'));
  const program = await requireReadyServers(scratch, settings);
  await writeSettings(join(scratch, 'former'), backup, { keyPath });
  const former = settingsIfValid(join(scratch, 'former'), otherVariables);
  if (former) await requireStopped(scratch, former);
  if (former && !databaseUrl && former.database.url !== settings.database.url)
    caller.warn(
      'The restored settings name another database than SSNV_DATABASE_URL. Keep that variable set for the worker, or correct database.url.',
    );

  const repointed = places
    .filter((place) => restoredPath(place, request) !== place.path)
    .map(({ setting }) => ({ setting: setting.join('.'), path: pathOf(setting.join('.')) }));
  const ledger = ledgerServer(settings).label;
  const plan = { madeAt: new Date(madeAt), home, ledger, archive, repointed };
  return { backup, settings, program, plan };
}

/** The file alone is not valid if the former office had its database's URL in the environment. */
function settingsIfValid(home: string, environment: NodeJS.ProcessEnv): Settings | undefined {
  try {
    return loadSettings(home, environment);
  } catch {
    return undefined;
  }
}

async function unpack(
  home: string,
  { backup, settings, program, plan }: Checked,
  destination: Destination,
): Promise<void> {
  await readBackup(backup.path, backup.key, async (name, content) => {
    const path = name.startsWith(ARCHIVE) && join(plan.archive, name.slice(ARCHIVE.length));
    if (name === DUMP) await loadDump(program, ledgerServer(settings), content);
    else if (path && !existsSync(path)) await put(path, content);
    else for await (const bytes of content) void bytes;
  });
  // These rows name the former home, and would make this one pass for someone else's machine.
  await withDatabase(home, settings, (ledger) => ledger.run('DELETE FROM workers'));
  await writeOtherFiles(home, backup, destination);
  await shutEveryoneOut(home);
  // The settings come last, so that no worker can start in a home that is half restored.
  await writeSettings(home, backup, destination);
}

function adding(consequence: string): (error: unknown) => never {
  return (error) => {
    const problem = asProblem(error);
    if (!problem.message.includes(consequence)) problem.message += ` ${consequence}`;
    throw problem;
  };
}
