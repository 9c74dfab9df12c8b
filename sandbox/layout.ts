import { join } from 'node:path';
import type { Daemon } from './daemon.ts';

export function sandboxFolder(home: string): string {
  return join(home, 'sandbox');
}

export function mailboxFolder(home: string): string {
  return join(home, 'mailbox');
}

export function daemonsIn(
  folder: string,
): Record<'worker' | 'mail' | 'temporal' | 'mysql', Daemon> {
  return {
    worker: { folder, name: 'worker' },
    mail: { folder, name: 'mail' },
    temporal: { folder, name: 'temporal' },
    mysql: { folder, name: 'mysql' },
  };
}
