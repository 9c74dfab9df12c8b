// The daily email's memory is kept in three places, because the email matters most when something
// is broken. The ledger's copy is shared by all workers. The home's copy outlasts a restart while
// the ledger is down. The process's own copy serves when neither can be written.
import { mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../domain/problem.ts';
import { EMPTY_MEMORY, parseMemory, type WatchMemory } from '../../domain/watch/memory.ts';
import { writeWholeFile } from '../files/whole-file.ts';
import { MysqlProblem } from '../mysql/errors.ts';
import { holdingLock } from '../mysql/locks.ts';
import type { Database } from '../mysql/pool.ts';

/** A lock in the home that is older than this was left by a worker that died. */
const LOCK_ABANDONED_AFTER_MS = 2 * 60_000;

export type SaveMemory = (memory: WatchMemory) => Promise<void>;
type Work = (memory: WatchMemory, save: SaveMemory) => Promise<void>;

export class MemoryStore {
  readonly #ledger: Database;
  readonly #path: string;
  #latest = EMPTY_MEMORY;

  constructor(home: string, ledger: Database) {
    this.#ledger = ledger;
    this.#path = join(home, 'watch.json');
  }

  /** Runs `work` with the newest copy, while no other worker does. */
  async use(work: Work): Promise<void> {
    try {
      await holdingLock(this.#ledger, 'daily email', async () => {
        const row = await this.#ledger.row<{ content: string }>('SELECT content FROM watch_memory');
        await this.#useWith(parseMemory(row?.content), work);
      });
    } catch (error) {
      if (!(error instanceof MysqlProblem)) throw error;
      await holdingFolderLock(`${this.#path}.lock`, () => this.#useWith(undefined, work));
    }
  }

  /** `inLedger` is undefined while the ledger is down. */
  async #useWith(inLedger: WatchMemory | undefined, work: Work): Promise<void> {
    const inHome = parseMemory(readIfPossible(this.#path));
    const copies = [inHome, inLedger ?? inHome];
    for (const copy of copies) if (copy.changedAt > this.#latest.changedAt) this.#latest = copy;

    // A copy that cannot be written now is brought up to date by a later look.
    const writeCopies = async (): Promise<void> => {
      const content = JSON.stringify(this.#latest);
      await Promise.allSettled([
        writeWholeFile(this.#path, content, { replace: true }),
        inLedger &&
          this.#ledger.run('REPLACE INTO watch_memory (id, content) VALUES (1, ?)', [content]),
      ]);
    };
    if (copies.some(({ changedAt }) => changedAt < this.#latest.changedAt)) await writeCopies();

    await work(this.#latest, (memory) => {
      this.#latest = { ...memory, changedAt: Math.max(Date.now(), this.#latest.changedAt + 1) };
      return writeCopies();
    });
  }
}

function readIfPossible(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** Skips `work` if another worker with the same home is doing it. */
async function holdingFolderLock(path: string, work: () => Promise<void>): Promise<void> {
  const release = (): void => rmSync(path, { recursive: true, force: true });
  const takenAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (takenAt && Math.abs(Date.now() - takenAt) > LOCK_ABANDONED_AFTER_MS) release();
  try {
    mkdirSync(path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return;
    // With a full or read-only disk, a second copy of an email is better than none.
    return work();
  }
  await work().finally(release);
}
