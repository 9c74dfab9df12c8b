// The kinds of chunk that all jobs share, and a helper for declaring a job's own. Existing ledgers
// hold chunks in these formats, so add a new kind instead of changing one.
import type { BatchContents, Part } from '../../domain/runs/run.ts';
import type { Salt } from '../files/content-hash.ts';
import type { ChunkKind, ChunkStorage } from './chunk-types.ts';

/** The file's own bytes. */
export const RECORDS: ChunkKind<Buffer> = {
  name: 'records',
  isEncrypted: true,
  toBytes: (bytes) => bytes,
  fromBytes: (bytes) => bytes,
};

/**
 * The batch's digest and its list of parts. They are encrypted, and so authenticated, so that
 * nobody can point an approval at other content by editing the run's row.
 */
export const CONTENTS = jsonChunks<BatchContents>({
  name: 'contents',
  isEncrypted: true,
});

/**
 * Only a batch with a small file has a salt. It outlives a canceled run, because the files to
 * remove are recognized by their salted hashes.
 */
export const SALT = jsonChunks<Salt>({ name: 'salt', isEncrypted: true, outlivesRun: true });

/** The bytes of the printed parts. They are kept only until the run ends, since the archive has them. */
export const PRINTED: ChunkKind<Buffer> = { ...RECORDS, name: 'printed', isAddedLater: true };

export const PRINTED_PARTS = jsonChunks<readonly Part[]>({
  name: 'printed-parts',
  isEncrypted: false,
  isHistory: true,
  isAddedLater: true,
});

export function jsonChunks<Content>(keeping: ChunkStorage): ChunkKind<Content> {
  return {
    ...keeping,
    toBytes: (content) => Buffer.from(JSON.stringify(content)),
    fromBytes: (bytes) => JSON.parse(bytes.toString()) as Content,
  };
}
