import { createReadStream } from 'node:fs';
import { mkdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { errorCode, Problem } from '../../domain/problem.ts';
import type { Head } from '../../domain/integrity.ts';
import type { Part } from '../../domain/runs/run.ts';
import { decrypt, encrypt, type Bytes } from './age.ts';
import { newSalt, type Salt, startHash } from './content-hash.ts';
import { fileProblem, unlessMissing, withFileErrors } from './file-errors.ts';
import { sha256 } from './sha256.ts';
import { removeDrafts, writeWholeFile } from './whole-file.ts';
import { requireWorkFolder } from './work-folder.ts';

const SALT_FILE = 'salt.age';

export interface Manifest {
  readonly format: 1;
  readonly run: string;
  readonly files: readonly Part[];
  /** The head of the seal chain at the time when the run was decided. */
  readonly record?: Head;
  readonly [detail: string]: unknown;
}

/** A manifest in a run's folder, as the ledger remembers it. */
export interface ArchiveEntry {
  readonly runId: string;
  readonly manifestName: string;
  readonly manifestSha256: string;
}

export interface Archive {
  /** The home that knows the folder's marker. */
  readonly home: string;
  readonly folder: string;
  readonly identity: string;
  readonly recipients: readonly string[];
}

interface Deposit {
  readonly manifestName: string;
  readonly manifest: Manifest;
  /** Needed if one of the manifest's files is salted. */
  readonly salt?: Salt;
  readonly contentOf: (index: number) => Bytes;
  readonly beforeNaming?: () => Promise<void>;
}

/**
 * Encrypts the manifest's files into the archive. A file that is already there is checked against
 * its hash instead.
 */
export async function deposit(
  archive: Archive,
  { manifestName, manifest, salt, contentOf, beforeNaming }: Deposit,
): Promise<ArchiveEntry> {
  const folder = join(archive.folder, manifest.run);
  const text = `${JSON.stringify(manifest, null, 2)}\n`;
  await withFileErrors(`write to the archive ${archive.folder}`, async () => {
    await requireWorkFolder(archive.home, archive.folder);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    if (salt !== undefined && (await keepSalt(archive, manifest.run, salt, beforeNaming)) !== salt)
      throw new Problem(`${join(folder, SALT_FILE)} is another run's.`, {
        next: 'Move that file out of the archive.',
      });
    for (const [index, file] of manifest.files.entries()) {
      const path = pathOf(archive, manifest.run, file);
      await removeDrafts(path);
      const isNew =
        !(await unlessMissing(stat(path))) &&
        (await writeWholeFile(path, encrypt(contentOf(index), archive.recipients), {
          beforeNaming,
        }));
      if (!isNew)
        await verifyFile(archive, manifest.run, file, 'Move that file out of the archive.');
    }
    await removeDrafts(join(folder, manifestName));
    await writeWholeFile(join(folder, manifestName), text, { replace: true, beforeNaming });
  });
  return { runId: manifest.run, manifestName, manifestSha256: sha256(text) };
}

/**
 * Returns the salt that a run's files and its results share, and creates it if there is none yet.
 */
export function saltForResults(archive: Archive, runId: string): Promise<Salt> {
  return withFileErrors(`write to the archive ${archive.folder}`, async () => {
    await requireWorkFolder(archive.home, archive.folder);
    await mkdir(join(archive.folder, runId), { recursive: true, mode: 0o700 });
    return keepSalt(archive, runId, newSalt());
  });
}

/** Saves the salt unless the run's folder already has one, and returns the one that it then has. */
async function keepSalt(
  archive: Archive,
  runId: string,
  salt: Salt,
  beforeNaming?: () => Promise<void>,
): Promise<Salt> {
  const path = join(archive.folder, runId, SALT_FILE);
  await removeDrafts(path);
  await writeWholeFile(path, encrypt([Buffer.from(salt)], archive.recipients), { beforeNaming });
  return readSalt(archive, runId);
}

export function readSalt(archive: Archive, runId: string, next = RESTORE): Promise<Salt> {
  return readText(decrypted(archive, join(archive.folder, runId, SALT_FILE), next));
}

export async function readManifest(archive: Archive, entry: ArchiveEntry): Promise<Manifest> {
  const path = join(archive.folder, entry.runId, entry.manifestName);
  const text = await withFileErrors(`read ${path}`, () => readFile(path, 'utf8'), RESTORE);
  if (sha256(text) !== entry.manifestSha256) {
    throw new Problem(`${path} was altered after it was archived.`, {
      permanent: true,
      next: RESTORE,
    });
  }
  return JSON.parse(text) as Manifest;
}

const RESTORE = 'Restore it from a backup of the archive.';

/**
 * Streams the decrypted file. A wrong hash is detected only after the last byte, so trust the
 * content only once the stream has ended without an error.
 */
export async function* withdraw(
  archive: Archive,
  runId: string,
  file: Part,
  next = RESTORE,
): AsyncGenerator<Uint8Array> {
  const path = pathOf(archive, runId, file);
  const hash = startHash(file.salted && (await readSalt(archive, runId, next)));
  for await (const bytes of decrypted(archive, path, next)) {
    hash.update(bytes);
    yield bytes;
  }
  if (hash.digest('hex') !== file.sha256) {
    throw new Problem(`${path} does not hold the file that its manifest names.`, { next });
  }
}

async function* decrypted(
  archive: Archive,
  path: string,
  next: string,
): AsyncGenerator<Uint8Array> {
  try {
    yield* decrypt(createReadStream(path), archive.identity);
  } catch (error) {
    if (/^E[A-Z]+$/.test(errorCode(error) ?? '')) throw fileProblem(`read ${path}`, error, next);
    throw new Problem(`${path} does not decrypt: it was altered, or made with another data key.`, {
      next,
    });
  }
}

export async function verifyFile(
  archive: Archive,
  runId: string,
  file: Part,
  next?: string,
): Promise<void> {
  for await (const bytes of withdraw(archive, runId, file, next)) void bytes;
}

export async function removeFromArchive(
  home: string,
  folder: string,
  runId: string,
): Promise<void> {
  await withFileErrors(`remove ${runId} from the archive ${folder}`, async () => {
    await requireWorkFolder(home, folder);
    await rm(join(folder, runId), { recursive: true, force: true, maxRetries: 3 });
  });
}

function pathOf(archive: Archive, runId: string, file: Part): string {
  return join(archive.folder, runId, `${file.name}.age`);
}
