import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { builtScript, stopDaemon } from './daemon.ts';
import { daemonsIn } from './layout.ts';

/** Returns the names of the processes that were running. The worker goes first. */
export async function stopSandbox(folder: string, signal?: NodeJS.Signals): Promise<string[]> {
  const { worker, ...servers } = daemonsIn(folder);
  const daemons = [worker, ...Object.values(servers)];
  const stopped = [
    await stopDaemon(worker, signal),
    ...(await Promise.all(daemons.slice(1).map((daemon) => stopDaemon(daemon, signal)))),
  ];
  return daemons.filter((_, index) => stopped[index]).map(({ name }) => name);
}

/**
 * Sees that a throwaway sandbox is stopped and deleted when this process ends, even by SIGKILL: a
 * watcher waits for the pipe between them to close. The function returned does it now instead.
 */
export function discardOnExit(folder: string): () => Promise<void> {
  const watcher = spawn(process.execPath, [builtScript('sandbox/watcher-main.js'), folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const exited = new Promise((resolve) => watcher.on('exit', resolve));
  watcher.unref();
  (watcher.stdin as Socket).on('error', () => undefined).unref();
  return async () => {
    watcher.ref();
    watcher.stdin.end();
    await exited;
  };
}
