import { posix } from 'node:path';
import ssh2, { type FileEntryWithStats, type SFTPWrapper, type Stats } from 'ssh2';
import type { FeedEntry } from '../../domain/feed/entry.ts';
import type { FeedSettings } from '../../domain/feed/settings.ts';
import { Problem } from '../../domain/problem.ts';
import type { FeedPlace } from './place.ts';
import { Interruption, requestsOn, type Ask } from './sftp-requests.ts';
import { openSshSession } from './ssh-session.ts';

const { EOF, NO_SUCH_FILE, PERMISSION_DENIED } = ssh2.utils.sftp.STATUS_CODE;

/** The largest read that every server must allow. */
const BLOCK_BYTES = 2 ** 15;
/** Reads are sent ahead, so that a distant server's delay is not paid for each block. */
const BLOCKS_AHEAD = 64;

interface Channel {
  readonly sftp: SFTPWrapper;
  readonly ask: Ask;
}

/** `timeoutMs` limits the login, and after it any silence of the server. */
export async function connectSftp(feed: FeedSettings, timeoutMs = 30_000): Promise<FeedPlace> {
  const session = await openSshSession(feed, timeoutMs);
  const { server, hangUp } = session;
  const ask = requestsOn(session, timeoutMs);
  const sftp = await ask<SFTPWrapper>((reply) => session.client.sftp(reply)).catch((error) => {
    hangUp();
    if (error instanceof Interruption) throw sftpProblem(`start SFTP on ${server}`, error);
    throw new Problem(`The server at ${server} took the login, but does not offer SFTP.`, {
      next: "Ask the server's owner to allow SFTP for this account.",
    });
  });
  sftp.on('error', hangUp).on('close', hangUp);

  const channel = { sftp, ask };
  const folder = folderIn(feed.url ?? '');
  const pathOf = (name: string): string => posix.join(folder, name);
  const failure =
    (doing: string) =>
    (error: unknown): never => {
      throw sftpProblem(`${doing} on ${server}`, error);
    };
  return {
    list: () => listFiles(channel, folder).catch(failure(`read the feed's folder ${folder}`)),
    stat: (name) => entryAt(channel, folder, name).catch(failure(`look at ${name}`)),
    async *read(name) {
      try {
        yield* readFile(channel, pathOf(name));
      } catch (error) {
        failure(`read ${name}`)(error);
      }
    },
    remove: (name) =>
      ask((reply) => sftp.unlink(pathOf(name), reply))
        .catch(ignoring(NO_SUCH_FILE))
        .catch(failure(`delete ${name}`)),
    close: async () => hangUp(),
  };
}

/** As in curl, a path that starts with `/~/` is inside the folder where the login starts. */
function folderIn(url: string): string {
  return decodeURIComponent(new URL(url).pathname).replace(/^\/~(?=\/|$)/, '.') || '.';
}

async function listFiles(channel: Channel, folder: string): Promise<FeedEntry[]> {
  const { sftp, ask } = channel;
  const handle = await ask<Buffer>((reply) => sftp.opendir(folder, reply));
  const nextPage = (): Promise<FileEntryWithStats[] | undefined> =>
    ask<FileEntryWithStats[]>((reply) => sftp.readdir(handle, reply)).catch(ignoring(EOF));
  const entries: FeedEntry[] = [];
  try {
    for (let page = await nextPage(); page; page = await nextPage()) {
      for (const { filename, attrs } of page) {
        if (filename.includes('/') || attrs.isDirectory()) continue;
        // A listing describes a link itself, and not the file that it leads to.
        const entry = entryOf(filename, attrs) ?? (await entryAt(channel, folder, filename));
        if (entry) entries.push(entry);
      }
    }
    return entries;
  } finally {
    await release(channel, handle);
  }
}

async function entryAt(
  { sftp, ask }: Channel,
  folder: string,
  name: string,
): Promise<FeedEntry | undefined> {
  const stats = await ask<Stats>((reply) => sftp.stat(posix.join(folder, name), reply)).catch(
    ignoring(NO_SUCH_FILE),
  );
  return stats && entryOf(name, stats);
}

function entryOf(name: string, stats: Stats): FeedEntry | undefined {
  if (!stats.isFile()) return undefined;
  return { name, size: stats.size, modifiedAt: new Date(stats.mtime * 1000) };
}

async function* readFile(channel: Channel, path: string): AsyncGenerator<Buffer> {
  const { sftp, ask } = channel;
  const { size } = await ask<Stats>((reply) => sftp.stat(path, reply));
  const handle = await ask<Buffer>((reply) => sftp.open(path, 'r', reply));
  const ahead: Promise<Buffer>[] = [];
  let requested = 0;
  let received = 0;
  try {
    // Only the server's end-of-file ends the loop, since the file may have grown.
    for (let isLast = false; !isLast;) {
      while (ahead.length === 0 || (ahead.length < BLOCKS_AHEAD && requested <= size)) {
        const block = readBlock(channel, handle, requested);
        // A failure is thrown when this block's turn comes. Until then it must not count as unhandled.
        block.catch(() => undefined);
        ahead.push(block);
        requested += BLOCK_BYTES;
      }
      const block = (await ahead.shift()) ?? Buffer.of();
      isLast = block.length < BLOCK_BYTES;
      received += block.length;
      if (block.length > 0) yield block;
    }
    if (received < size) throw new Interruption('it ended before its stated size');
  } finally {
    await Promise.allSettled(ahead);
    await release(channel, handle);
  }
}

/** A server may send less than it was asked for, so this asks until the block is full or the file ends. */
async function readBlock({ sftp, ask }: Channel, handle: Buffer, start: number): Promise<Buffer> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  while (filled < BLOCK_BYTES) {
    const count = await ask<number>((reply) =>
      sftp.read(handle, block, filled, BLOCK_BYTES - filled, start + filled, reply),
    );
    if (count === 0) break;
    filled += count;
  }
  return block.subarray(0, filled);
}

/** Nothing was written, so a failure to close loses nothing, and must not hide an earlier error. */
function release({ sftp, ask }: Channel, handle: Buffer): Promise<void> {
  return ask((reply) => sftp.close(handle, reply)).catch(() => undefined);
}

function statusOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}

function ignoring(status: number): (error: unknown) => undefined {
  return (error) => {
    if (statusOf(error) !== status) throw error;
    return undefined;
  };
}

/** The error's own text may come from the server, so it is never shown. */
function sftpProblem(doing: string, error: unknown): Problem {
  if (statusOf(error) === NO_SUCH_FILE)
    return new Problem(`Cannot ${doing}: it does not exist.`, {
      next: 'Check the path in feed.url. Start it with /~/ for a folder inside the one where the login starts.',
    });
  if (statusOf(error) === PERMISSION_DENIED)
    return new Problem(`Cannot ${doing}: permission is denied.`, {
      next: "Ask the server's owner to allow that for this account.",
    });
  const otherCause =
    statusOf(error) === undefined ? 'the connection broke off' : 'the server reported a failure';
  const cause = error instanceof Interruption ? error.message : otherCause;
  return new Problem(`Cannot ${doing}: ${cause}.`, {
    next: "The next look tries again. If this keeps happening, ask the server's owner.",
    transient: true,
  });
}
