// Chooses what a backup holds of the archive and the home.
import type { Dirent } from 'node:fs';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { unlessMissing, withFileErrors } from '../files/file-errors.ts';
import { ARCHIVE, HOME, smallEntry, type Entry } from './backup-file.ts';
import { copyOf, type Place } from './places.ts';

/** What a home cannot work without. These are followed even if they are links. */
const ESSENTIAL = ['ssnv.yaml', 'keys', 'record'];
/** The desk's sessions and links, and a sandbox's servers and mail. */
const NEVER = ['passes', 'sandbox', 'mailbox', 'lost+found'];
const DRAFT_OR_BACKUP = /\.(tmp|tar\.age)$/;
/** Settings and keys are far smaller. A larger file is someone's export or report. */
const LARGEST_BYTES = 2 ** 20;
const DATA_KEY = /^AGE-SECRET-KEY-/m;

export async function* archiveFiles(folder: string, within = ''): AsyncGenerator<Entry> {
  for (const found of await entriesIn(join(folder, within))) {
    const name = within + found.name;
    if (NEVER.includes(name) || DRAFT_OR_BACKUP.test(name)) continue;
    const path = join(folder, name);
    const kind = found.isSymbolicLink() ? await unlessMissing(stat(path)) : found;
    if (kind?.isDirectory()) yield* archiveFiles(folder, `${name}/`);
    if (!kind?.isFile()) continue;
    const file = await withFileErrors(`read ${path}`, () => unlessMissing(open(path)));
    if (!file) continue;
    try {
      const { size } = await file.stat();
      yield { name: ARCHIVE + name, size, content: file.createReadStream({ autoClose: false }) };
    } finally {
      await file.close();
    }
  }
}

/** `leaveOut` is told of each thing that someone might expect in the backup, and that is not there. */
export async function* homeFiles(
  home: string,
  places: readonly Place[],
  leaveOut: (path: string) => void,
): AsyncGenerator<Entry> {
  const named = places.filter(({ kind }) => kind === 'file');
  const skipped = new Set([...NEVER, ...places.map(({ path }) => path), ...named.map(copyOf)]);

  for (const place of new Map(named.map((each) => [copyOf(each), each])).values()) {
    const path = resolve(home, place.path);
    const content = await withFileErrors(
      `read ${path}, so no backup was made`,
      () => readFile(path),
      `Let this account read it, or correct ${place.setting.join('.')} in the settings.`,
    );
    yield smallEntry(HOME + copyOf(place), content);
  }

  async function* filesIn(folder: string): AsyncGenerator<Entry> {
    for (const found of await entriesIn(folder)) {
      const path = join(folder, found.name);
      const name = relative(home, path);
      const isEssential = ESSENTIAL.includes(name.split('/')[0] ?? '');
      // The home itself may be the outbox or the feed's folder.
      if (skipped.has(name) || DRAFT_OR_BACKUP.test(name) || (skipped.has('.') && !isEssential))
        continue;
      const stats = await unlessMissing(stat(path));
      if (!stats) continue;
      if (ESSENTIAL.includes(name) ? stats.isDirectory() : isOrdinaryFolder(found)) {
        yield* filesIn(path);
        continue;
      }
      const isSmallFile = stats.isFile() && (isEssential || stats.size <= LARGEST_BYTES);
      const content = isEssential
        ? isSmallFile && (await withFileErrors(`read ${path}`, () => readFile(path)))
        : isSmallFile && (await readFile(path).catch(() => undefined));
      if (!content) leaveOut(path);
      // A key is known by its content, so that an old one or a copy stays out under any name.
      else if (!DATA_KEY.test(content.toString('latin1'))) yield smallEntry(HOME + name, content);
    }
  }
  yield* filesIn(home);
}

function isOrdinaryFolder(found: Dirent): boolean {
  return found.isDirectory() && !found.name.startsWith('.');
}

async function entriesIn(folder: string): Promise<Dirent[]> {
  const found = await withFileErrors(`read ${folder}`, () =>
    unlessMissing(readdir(folder, { withFileTypes: true })),
  );
  return found ?? [];
}
