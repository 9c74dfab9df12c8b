import { join, resolve } from 'node:path';

export function homeFolder(): string {
  return resolve(process.env.SSNV_HOME || '.ssnv');
}

export function settingsPath(home: string): string {
  return join(home, 'ssnv.yaml');
}

export function keysFolder(home: string): string {
  return join(home, 'keys');
}
