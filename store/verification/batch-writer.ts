import type { BatchContents } from '../../domain/runs/run.ts';
import type { FormerName } from '../../domain/verification/changes.ts';
import type { HeldRecord } from '../../domain/verification/records.ts';
import type { SelectedPage, WrittenRecord } from '../../domain/verification/selection.ts';
import type { SharedSsn } from '../../domain/verification/shared-ssns.ts';
import {
  submissionFileName,
  submissionLayout,
} from '../../domain/verification/submission-record.ts';
import { ContentHash, newSalt } from '../files/content-hash.ts';
import { RECORDS } from '../ledger/chunk-kinds.ts';
import type { Batch } from '../ledger/chunk-types.ts';
import { saveChunk, saveChunkBytes } from '../ledger/chunks.ts';
import { saveContents } from '../ledger/contents.ts';
import { FORMER_NAMES, HELD, REVIEW, SENT, SHARED_SSNS } from './chunk-kinds.ts';

const CHUNK_SIZE = 5000;

interface FileRules {
  readonly runId: string;
  readonly lineEnd: string;
  readonly maxRecords: number;
}

/**
 * A group of records, already converted to bytes. Keeping them as objects until the chunk is full
 * would slow garbage collection.
 */
interface Piece {
  readonly firstId: string | undefined;
  readonly lastId: string | undefined;
  readonly records: Buffer;
  readonly sent: Buffer;
  readonly review: Buffer;
}

/**
 * Saves selected records to the ledger in chunks as they arrive, and computes the hashes of the
 * files that will be written from them.
 */
export class BatchWriter {
  readonly #batch: Batch;
  readonly #rules: FileRules;
  readonly #salt = newSalt();
  readonly #digest = new ContentHash(this.#salt);
  readonly #parts: { records: number; readonly hash: ContentHash }[] = [];
  readonly #pieces: Piece[] = [];
  readonly #formerNames: FormerName[] = [];
  readonly #held: HeldRecord[] = [];
  #roomInChunk = CHUNK_SIZE;
  #seq = 0;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(batch: Batch, rules: FileRules) {
    this.#batch = batch;
    this.#rules = rules;
  }

  async add({ written, held }: SelectedPage, formerNames: readonly FormerName[]): Promise<void> {
    const { maxRecords } = this.#rules;
    for (let at = 0; at < written.length;) {
      let part = this.#parts.at(-1);
      if (!part || part.records === maxRecords)
        this.#parts.push((part = { records: 0, hash: new ContentHash(this.#salt) }));

      const taken = written.slice(at, at + Math.min(this.#roomInChunk, maxRecords - part.records));
      const piece = this.#pieceOf(taken);
      this.#pieces.push(piece);
      for (const hash of [this.#digest, part.hash]) {
        hash.countRecords(taken, ({ sent }) => sent.ssn);
        hash.update(piece.records);
      }
      at += taken.length;
      part.records += taken.length;
      this.#roomInChunk -= taken.length;
      // No chunk spans two parts.
      if (this.#roomInChunk === 0 || part.records === maxRecords) await this.#saveWritten();
    }
    for (const record of held) if (this.#held.push(record) === CHUNK_SIZE) await this.#saveHeld();
    if (this.#formerNames.push(...formerNames) >= CHUNK_SIZE) await this.#saveFormerNames();
  }

  async finish(sharedSsns: Iterable<readonly SharedSsn[]>): Promise<BatchContents> {
    if (this.#pieces.length > 0) await this.#saveWritten();
    if (this.#held.length > 0) await this.#saveHeld();
    if (this.#formerNames.length > 0) await this.#saveFormerNames();
    for (const pairs of sharedSsns) {
      await this.#save(() => saveChunk(this.#batch, SHARED_SSNS, { seq: this.#seq++ }, pairs));
    }
    await this.#saving;
    const parts = this.#parts.map(({ records, hash }, index, all) => ({
      name: submissionFileName(this.#rules.runId, index + 1, all.length),
      records,
      ...hash.finish(),
    }));
    return saveContents(this.#batch, this.#digest, parts, this.#salt);
  }

  #pieceOf(written: readonly WrittenRecord[]): Piece {
    return {
      firstId: written[0]?.sent.id,
      lastId: written.at(-1)?.sent.id,
      records: submissionLayout.writeAll(
        written.map(({ submission }) => submission),
        this.#rules.lineEnd,
      ),
      sent: SENT.toBytes(written.map(({ sent }) => sent)),
      review: REVIEW.toBytes(written.map(({ review }) => review)),
    };
  }

  #saveWritten(): Promise<void> {
    const pieces = this.#pieces.splice(0);
    this.#roomInChunk = CHUNK_SIZE;
    const place = {
      seq: this.#seq++,
      part: this.#parts.length,
      firstId: pieces[0]?.firstId,
      lastId: pieces.at(-1)?.lastId,
    };
    const joined = (kind: 'records' | 'sent' | 'review'): Buffer =>
      Buffer.concat(pieces.map((piece) => piece[kind]));
    return this.#save(() =>
      Promise.all([
        saveChunkBytes(this.#batch, RECORDS, place, joined('records')),
        saveChunkBytes(this.#batch, SENT, place, joined('sent')),
        saveChunkBytes(this.#batch, REVIEW, place, joined('review')),
      ]),
    );
  }

  #saveHeld(): Promise<void> {
    const records = this.#held.splice(0);
    return this.#save(() => saveChunk(this.#batch, HELD, { seq: this.#seq++ }, records));
  }

  #saveFormerNames(): Promise<void> {
    const names = this.#formerNames.splice(0);
    return this.#save(() => saveChunk(this.#batch, FORMER_NAMES, { seq: this.#seq++ }, names));
  }

  /**
   * Starts a save without waiting for it, so that the next chunk is prepared meanwhile. If the save
   * fails, the next call throws the error.
   */
  async #save(start: () => Promise<unknown>): Promise<void> {
    await this.#saving;
    this.#saving = start();
    this.#saving.catch(() => undefined);
  }
}
