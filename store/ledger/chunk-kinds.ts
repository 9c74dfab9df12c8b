// The kinds of chunk that every job has, and the forms for a job's own.
// These forms are part of the schema: add kinds, never alter one.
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

/** The digest and the parts, sealed, so that editing the run's row cannot redirect an approval. */
export const CONTENTS = jsonChunks<BatchContents>({
  name: 'contents',
  isEncrypted: true,
});

/** Only a batch with a small file has one. A cancelled run needs it to recognize the files to remove. */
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
