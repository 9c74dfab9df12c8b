// Writes a backup's home into a folder. Nothing is written outside that folder.
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { parseDocument } from 'yaml';
import { withFileErrors } from '../files/file-errors.ts';
import { writeWholeFile } from '../files/whole-file.ts';
import { settingsPath } from '../home/home.ts';
import type { ExaminedBackup } from './examine.ts';
import { copyOf, type Place } from './places.ts';

const SETTINGS = 'ssnv.yaml';
const USUAL_KEY_PATH = 'keys/data.agekey';

export interface Destination {
  /** The path of the data key that ops gave. */
  readonly keyPath: string;
  /** Replaces the one in the backup's settings. */
  readonly databaseUrl?: string;
}

/**
 * Where the setting points after a restore. A file outside the home is used if it is still there,
 * since something may be renewing it. Otherwise the backup's copy is.
 */
export function restoredPath(place: Place, { keyPath }: Destination): string {
  const { kind, path } = place;
  if (kind === 'folder' || !isAbsolute(path)) return path;
  if (kind === 'data-key') return path === keyPath ? path : USUAL_KEY_PATH;
  return existsSync(path) ? path : copyOf(place);
}

/** Writes the settings and the files that they name, which is enough to reach the servers. */
export async function writeSettings(
  home: string,
  { index, homeFiles }: ExaminedBackup,
  destination: Destination,
): Promise<void> {
  for (const name of index.places.filter(({ kind }) => kind === 'file').map(copyOf))
    await put(join(home, name), homeFiles.get(name) ?? '');
  const document = parseDocument(String(homeFiles.get(SETTINGS)));
  for (const place of index.places) {
    const path = restoredPath(place, destination);
    const written = document.getIn(place.setting);
    if (typeof written === 'string' && resolve(home, written) !== resolve(home, path))
      document.setIn(place.setting, path);
  }
  if (destination.databaseUrl) document.setIn(['database', 'url'], destination.databaseUrl);
  // A practice restore has a task queue of its own. Without the variable, its worker would otherwise
  // answer the real office's requests.
  const { TEMPORAL_TASK_QUEUE: taskQueue } = process.env;
  if (taskQueue) document.setIn(['temporal', 'taskQueue'], taskQueue);
  await put(settingsPath(home), document.toString({ lineWidth: 0 }));
}

/** Writes the data key and all else but the settings. */
export async function writeOtherFiles(
  home: string,
  { index, homeFiles }: ExaminedBackup,
  destination: Destination,
): Promise<void> {
  for (const [name, content] of homeFiles)
    if (name !== SETTINGS) await put(join(home, name), content);
  for (const place of index.places) {
    const path = restoredPath(place, destination);
    if (isAbsolute(path)) continue;
    if (place.kind === 'data-key') await put(join(home, path), await readFile(destination.keyPath));
    if (place.kind === 'folder') await mkdir(join(home, path), { recursive: true, mode: 0o750 });
  }
}

/** A file that is already there stays as it is. */
export function put(path: string, content: Parameters<typeof writeWholeFile>[1]): Promise<boolean> {
  return withFileErrors(`write ${path}`, async () => {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    return writeWholeFile(path, content);
  });
}
