import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { sandboxFolder } from '../../sandbox/layout.ts';
import { startSandbox, type Sandbox } from '../../sandbox/sandbox.ts';
import { discardOnExit } from '../../sandbox/stop.ts';
import { STOP_SIGNALS } from '../terminal/stop-signals.ts';

/**
 * Runs `work` in a temporary sandbox. The servers and their data are always removed afterward. The
 * folder and its files are kept only if `work` succeeds.
 */
export async function inThrowawaySandbox<T>(
  work: (home: string, sandbox: Sandbox) => Promise<T>,
): Promise<T> {
  const home = await mkdtemp(join(tmpdir(), 'ssnv-demo-'));
  const discardServers = discardOnExit(sandboxFolder(home));
  const leaveNothing = (): void => rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  let starting: Promise<Sandbox> | undefined;
  let interrupted: Promise<never> | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    // Wait for the sandbox to finish starting, or it could launch a process after the cleanup.
    interrupted ??= Promise.allSettled([starting]).then(async () => {
      await discardServers();
      leaveNothing();
      return process.exit(128 + constants.signals[signal]);
    });
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);

  let failed = true;
  try {
    starting = startSandbox(home);
    const result = await work(home, await starting);
    failed = false;
    return result;
  } finally {
    await interrupted;
    await discardServers();
    if (failed) leaveNothing();
  }
}
