import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stopDaemon } from '../../sandbox/daemon.ts';
import { daemonsIn } from '../../sandbox/layout.ts';
import { startServers } from '../../sandbox/servers.ts';
import { discardOnExit } from '../../sandbox/stop.ts';

/** A real Temporal server and MariaDB that nothing else uses, so that they may be killed. */
export async function startOwnServers() {
  const folder = mkdtempSync(join(tmpdir(), 'ssnv-servers-'));
  const discard = discardOnExit(folder);
  const start = () => startServers(folder, join(folder, 'mailbox'));
  return {
    servers: await start(),
    folder,
    discard,
    start,
    kill: (name: 'mysql' | 'temporal') => stopDaemon(daemonsIn(folder)[name], 'SIGKILL'),
  };
}
