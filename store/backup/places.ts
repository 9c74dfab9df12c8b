// The files and folders that the settings name, and where each goes when a home is restored.
import { basename, isAbsolute, relative, sep } from 'node:path';
import { deliveries } from '../../domain/jobs.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { PATHS } from '../home/settings-file.ts';

export interface Place {
  /** The keys that lead to the setting. An item of a list has its number last. */
  readonly setting: readonly (string | number)[];
  readonly kind: 'file' | 'folder' | 'data-key';
  /** Relative if it is within the home, and otherwise absolute. */
  readonly path: string;
}

/** The first entry of a backup. */
export interface BackupIndex {
  readonly format: 1;
  readonly madeAt: string;
  readonly migrations: readonly string[];
  readonly places: readonly Place[];
}

export function placesIn(home: string, settings: Settings): Place[] {
  const folders = ['archive.folder', 'feed.folder', ...deliveries().map(({ setting }) => setting)];
  return PATHS.flatMap((name) => {
    const kind = name === 'dataKey' ? 'data-key' : folders.includes(name) ? 'folder' : 'file';
    const keys = name.split('.');
    const value = keys.reduce<unknown>((section, key) => Object(section)[key], settings);
    const place = (path: string, ...index: number[]): Place => ({
      setting: [...keys, ...index],
      kind,
      path: isWithin(home, path) ? relative(home, path) || '.' : path,
    });
    if (Array.isArray(value)) return value.map((path: string, index) => place(path, index));
    return typeof value === 'string' ? [place(value)] : [];
  });
}

/** Where a backup keeps the file, relative to the home. One from outside the home is kept within it. */
export function copyOf({ setting, path }: Place): string {
  return isAbsolute(path) ? `outside/${setting.join('.')}/${basename(path)}` : path;
}

function isWithin(folder: string, path: string): boolean {
  const rest = relative(folder, path);
  return rest.split(sep)[0] !== '..' && !isAbsolute(rest);
}
