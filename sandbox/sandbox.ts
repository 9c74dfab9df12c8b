import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { Problem } from '../domain/problem.ts';
import type { Settings } from '../domain/settings/settings.ts';
import { withFileErrors } from '../store/files/file-errors.ts';
import { createDataKey } from '../store/home/data-key.ts';
import { editSettings } from '../store/home/edit-settings.ts';
import { settingsPath } from '../store/home/home.ts';
import { listPerson } from '../store/home/listed-people.ts';
import { createHome, createWorkFolders, PLACEHOLDER_HOST } from '../store/home/new-home.ts';
import { createPersonKey, personKeyNames } from '../store/home/person-keys.ts';
import { loadSettings } from '../store/home/settings-file.ts';
import { boundRecipient } from '../store/ledger/key-binding.ts';
import { openLedger } from '../store/ledger/open-ledger.ts';
import { runningWorkers } from '../store/ledger/workers.ts';
import { builtScript, claim, pidOf, startDaemon, stopDaemon } from './daemon.ts';
import { daemonsIn, mailboxFolder, sandboxFolder } from './layout.ts';
import { knownServers, startServers, type Servers } from './servers.ts';
import { stopSandbox } from './stop.ts';

export interface Sandbox extends Omit<Servers, 'smtpUrl'> {
  readonly outbox: string;
  readonly archive: string;
  readonly mailbox: string;
  readonly workerPid: number;
  readonly dropBox: string;
  readonly feedFolder: string | undefined;
}

/** Starts whatever part of the sandbox in `home` is not running. The first time, it makes it. */
export async function startSandbox(home: string): Promise<Sandbox> {
  const folder = sandboxFolder(home);
  await refuseRealServers(home);
  await withFileErrors(`set up ${home}`, () => mkdir(folder, { recursive: true, mode: 0o700 }));

  const starter = { folder, name: 'starting' };
  if (pidOf(starter))
    throw new Problem('Another `ssnv up` is starting this sandbox.', {
      next: 'Wait for it to finish.',
    });
  claim(starter, process.pid);
  const wasStopped = Object.values(daemonsIn(folder)).every((daemon) => !pidOf(daemon));
  try {
    return await start(home);
  } catch (error) {
    if (wasStopped) await stopSandbox(folder);
    throw error;
  } finally {
    await rm(join(folder, 'starting.pid'), { force: true });
  }
}

/** Writes the settings and keys of a home that uses `servers`. Keeps what the user has edited. */
export async function furnishHome(home: string, servers: Servers, before?: Servers): Promise<void> {
  await createHome(home);
  await editSettings(home, (document) => {
    const places = {
      databaseUrl: ['database', 'url'],
      temporalAddress: ['temporal', 'address'],
      smtpUrl: ['mail', 'url'],
      deskUrl: ['desk', 'url'],
    } as const;
    for (const [server, path] of Object.entries(places) as [keyof Servers, readonly string[]][]) {
      const written = document.getIn(path);
      if (
        servers[server] &&
        (written === before?.[server] || PLACEHOLDER_HOST.test(String(written)))
      )
        document.setIn(path, servers[server]);
    }
  });
  if ((await personKeyNames(home)).length > 0) return;
  for (const [name, role] of [
    ['manager', 'approver'],
    ['clerk', 'clerk'],
    ['operator', 'operator'],
  ] as const) {
    const { publicKey } = await createPersonKey(home, name);
    await listPerson(home, { name, roles: [role], publicKey });
  }
}

async function start(home: string): Promise<Sandbox> {
  const folder = sandboxFolder(home);
  const mailbox = mailboxFolder(home);
  const before = await knownServers(folder);
  const servers = await startServers(folder, mailbox);
  const isNew = !existsSync(settingsPath(home));
  await furnishHome(home, servers, before);
  if (isNew) await addFeedFolder(home);
  const settings = loadSettings(home);
  const workerPid = await startWorker(home, settings);
  const { databaseUrl, temporalAddress, temporalUi } = servers;
  return {
    databaseUrl,
    temporalAddress,
    temporalUi,
    outbox: settings.outbox,
    archive: settings.archive.folder,
    mailbox,
    workerPid,
    dropBox: settings.zeroSsn.dropBox,
    deskUrl: settings.desk.url,
    feedFolder: settings.feed?.folder,
  };
}

/** Its times are short, so that a newcomer soon sees a file taken. */
async function addFeedFolder(home: string): Promise<void> {
  const feed = { folder: 'incoming', every: '1min', settleFor: '2s' };
  await mkdir(join(home, feed.folder), { recursive: true, mode: 0o700 });
  await editSettings(home, (document) => document.set('feed', document.createNode(feed)));
}

async function startWorker(home: string, settings: Settings): Promise<number> {
  const ledger = await openLedger(home, settings);
  try {
    if ((await boundRecipient(ledger)) === undefined) {
      await createDataKey(settings.dataKey);
      await createWorkFolders(home, settings);
    }
    const { worker } = daemonsIn(sandboxFolder(home));
    return (
      pidOf(worker) ??
      (await startDaemon(worker, {
        command: [process.execPath, builtScript('client/ssnv.js'), 'worker'],
        env: { ...process.env, SSNV_HOME: home },
        isReady: async (pid) =>
          (await runningWorkers(ledger, settings.temporal.taskQueue)).includes(
            `${pid}@${hostname()}`,
          ),
      }))
    );
  } finally {
    await ledger.close();
  }
}

/** A sandbox's worker must never take work from a real Temporal, or write to a real ledger. */
async function refuseRealServers(home: string): Promise<void> {
  if (existsSync(settingsPath(home)) && !existsSync(sandboxFolder(home))) {
    throw new Problem(`${home} is set up for real servers, not for a sandbox.`, {
      next: 'Run `ssnv worker` for those servers, or set SSNV_HOME to a new folder.',
    });
  }
  const known = await knownServers(sandboxFolder(home));
  const own = {
    SSNV_DATABASE_URL: known?.databaseUrl,
    TEMPORAL_ADDRESS: known?.temporalAddress,
    TEMPORAL_PROFILE: '',
    TEMPORAL_CONFIG_FILE: '',
  };
  for (const [variable, value] of Object.entries(own)) {
    if (!process.env[variable] || process.env[variable] === value) continue;
    throw new Problem(`${variable} points away from the sandbox's own servers.`, {
      next: `Unset ${variable}, then try again.`,
    });
  }
}

/** A sandbox's worker is ours to stop, and `ssnv down` would stop its database too. */
export async function withWorkerStopped<T>(home: string, work: () => Promise<T>): Promise<T> {
  const { worker, mysql } = daemonsIn(sandboxFolder(home));
  if (!pidOf(mysql)) return work();
  await stopDaemon(worker);
  const result = await work();
  await startWorker(home, loadSettings(home));
  return result;
}
