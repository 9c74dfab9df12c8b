import { rm } from 'node:fs/promises';
import { finished } from 'node:stream/promises';
import { stopSandbox } from './stop.ts';

const folder = process.argv[2];
await finished(process.stdin.resume()).catch(() => undefined);
if (folder) {
  await stopSandbox(folder, 'SIGKILL');
  await rm(folder, { recursive: true, force: true, maxRetries: 10 });
}
