import { createReadStream } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { FeedEntry } from '../../domain/feed/entry.ts';
import { fileProblem, unlessMissing, withFileErrors } from '../files/file-errors.ts';
import type { FeedPlace } from './place.ts';

const NEXT =
  'If it is on a share, mount that. Otherwise create it, or correct feed.folder in the settings.';

export function feedFolder(folder: string): FeedPlace {
  const entryOf = async (name: string): Promise<FeedEntry | undefined> => {
    const found = await unlessMissing(stat(join(folder, name)));
    return found?.isFile() ? { name, size: found.size, modifiedAt: found.mtime } : undefined;
  };
  const reading = `read the feed's folder ${folder}`;
  return {
    list: () =>
      withFileErrors(
        reading,
        async () =>
          (await Promise.all((await readdir(folder)).map(entryOf))).flatMap((each) => each ?? []),
        NEXT,
      ),
    stat: (name) => withFileErrors(reading, () => entryOf(name), NEXT),
    async *read(name) {
      try {
        yield* createReadStream(join(folder, name), { highWaterMark: 1 << 20 });
      } catch (error) {
        throw fileProblem(`read ${name}`, error, "Let the worker's account read it.");
      }
    },
    remove: (name) =>
      withFileErrors(`delete ${name} from ${folder}`, () =>
        rm(join(folder, name), { force: true }),
      ),
    close: async () => undefined,
  };
}
