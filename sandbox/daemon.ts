import { spawn, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../domain/problem.ts';

const START_PATIENCE_MS = 60_000;
const STOP_PATIENCE_MS = 15_000;

/** A background process, known by the files `<name>.pid` and `<name>.log` in a folder. */
export interface Daemon {
  readonly folder: string;
  readonly name: string;
}

interface Launch {
  readonly command: readonly [program: string, ...args: string[]];
  readonly env?: NodeJS.ProcessEnv;
  /** Throws if waiting longer cannot help. */
  readonly isReady: (pid: number) => Promise<boolean>;
}

export function builtScript(path: string): string {
  return createRequire(import.meta.url).resolve(`#built/${path}`);
}

/** Its process ID, if it is running. The start time tells it from a stranger with the same ID. */
export function pidOf(daemon: Daemon): number | undefined {
  if (!existsSync(pidFile(daemon))) return undefined;
  const [pid, startedAt] = readFileSync(pidFile(daemon), 'utf8').split('\n');
  return startedAt && startTimeOf(Number(pid)) === startedAt ? Number(pid) : undefined;
}

export function claim(daemon: Daemon, pid: number): void {
  writeFileSync(pidFile(daemon), `${pid}\n${startTimeOf(pid) ?? ''}\n`);
}

export async function startDaemon(
  daemon: Daemon,
  { command, env, isReady }: Launch,
): Promise<number> {
  const logPath = join(daemon.folder, `${daemon.name}.log`);
  const log = openSync(logPath, 'a', 0o600);
  const [program, ...args] = command;
  const child = spawn(program, args, {
    detached: true,
    stdio: ['ignore', log, log],
    env,
    cwd: daemon.folder,
  });
  closeSync(log);
  child.on('error', () => undefined).unref();
  if (child.pid !== undefined) claim(daemon, child.pid);

  const deadline = Date.now() + START_PATIENCE_MS;
  for (let pid = pidOf(daemon); pid !== undefined && Date.now() < deadline; pid = pidOf(daemon)) {
    if (await isReady(pid)) return pid;
    await sleep(50);
  }
  await stopDaemon(daemon);
  const lastLines = readFileSync(logPath, 'utf8').trimEnd().split('\n').slice(-2).join('\n');
  throw new Problem(`The sandbox's ${daemon.name} did not start:\n${lastLines.slice(-600)}`, {
    next: `Its log is ${logPath}`,
  });
}

/** False if it was not running. */
export async function stopDaemon(
  daemon: Daemon,
  signal: NodeJS.Signals = 'SIGTERM',
): Promise<boolean> {
  const deadline = Date.now() + STOP_PATIENCE_MS;
  const wasRunning = signalIfRunning(daemon, signal);
  while (signalIfRunning(daemon, Date.now() > deadline ? 'SIGKILL' : 0)) await sleep(25);
  rmSync(pidFile(daemon), { force: true });
  return wasRunning;
}

function signalIfRunning(daemon: Daemon, signal: NodeJS.Signals | 0): boolean {
  try {
    const pid = pidOf(daemon);
    return pid !== undefined && process.kill(pid, signal);
  } catch {
    return false;
  }
}

function pidFile({ folder, name }: Daemon): string {
  return join(folder, `${name}.pid`);
}

function startTimeOf(pid: number): string | undefined {
  if (process.platform !== 'linux') {
    const { stdout } = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8' });
    return stdout?.trim() || undefined;
  }
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
    const state = fields[0];
    const threads = fields[17];
    const startTime = fields[19];
    return state === 'Z' && threads === '1' ? undefined : startTime;
  } catch {
    return undefined;
  }
}
