import type { BatchContents } from '../../domain/runs/run.ts';
import type { FormerName } from '../../domain/verification/changes.ts';
import type { HeldRecord } from '../../domain/verification/records.ts';
import type { ChosenPage } from '../../domain/verification/selection.ts';
import type { SharedSsn } from '../../domain/verification/shared-ssns.ts';
import { submissionFileName } from '../../domain/verification/submission-record.ts';
import type { ChosenEmployee, EditTotals } from '../../domain/verification/written-records.ts';
import { ContentHash, newSalt } from '../files/content-hash.ts';
import { RECORDS } from '../ledger/chunk-kinds.ts';
import type { Batch } from '../ledger/chunk-types.ts';
import { saveChunk, saveChunkBytes } from '../ledger/chunks.ts';
import { saveContents } from '../ledger/contents.ts';
import { FORMER_NAMES, HELD, REVIEW, SENT, SHARED_SSNS } from './chunk-kinds.ts';
import type { Piece } from './pieces.ts';
import type { PieceMaker } from './record-thread.ts';

const CHUNK_SIZE = 5000;
/** A request to the other thread has a fixed cost, so employees wait until there are this many. */
const PIECE_SIZE = 500;

interface FileRules {
  readonly runId: string;
  readonly maxRecords: number;
}

interface Edits {
  readonly makePiece: PieceMaker;
  readonly countEdits: (totals: EditTotals) => void;
}

/** A group of records whose bytes are still being made. */
interface PendingPiece {
  readonly firstId: string | undefined;
  readonly lastId: string | undefined;
  readonly made: Promise<Piece>;
}

/**
 * Saves selected records to the ledger in chunks as they arrive, and computes the hashes of the
 * files that will be written from them.
 */
export class BatchWriter {
  readonly #batch: Batch;
  readonly #rules: FileRules;
  readonly #edits: Edits;
  readonly #salt = newSalt();
  readonly #digest = new ContentHash(this.#salt);
  readonly #parts: { records: number; readonly hash: ContentHash }[] = [];
  readonly #chosen: ChosenEmployee[] = [];
  readonly #pieces: PendingPiece[] = [];
  readonly #formerNames: FormerName[] = [];
  readonly #held: HeldRecord[] = [];
  #roomInChunk = CHUNK_SIZE;
  #seq = 0;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(batch: Batch, rules: FileRules, edits: Edits) {
    this.#batch = batch;
    this.#rules = rules;
    this.#edits = edits;
  }

  async add({ chosen, held }: ChosenPage, formerNames: readonly FormerName[]): Promise<void> {
    if (this.#chosen.push(...chosen) >= PIECE_SIZE) await this.#startPieces();
    for (const record of held) if (this.#held.push(record) === CHUNK_SIZE) await this.#saveHeld();
    if (this.#formerNames.push(...formerNames) >= CHUNK_SIZE) await this.#saveFormerNames();
  }

  async finish(sharedSsns: Iterable<readonly SharedSsn[]>): Promise<BatchContents> {
    await this.#startPieces();
    if (this.#pieces.length > 0) await this.#saveWritten();
    if (this.#held.length > 0) await this.#saveHeld();
    if (this.#formerNames.length > 0) await this.#saveFormerNames();
    // The pieces' warnings are counted first, so that the totals always list them in the same order.
    await this.#saving;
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

  async #startPieces(): Promise<void> {
    const { maxRecords } = this.#rules;
    while (this.#chosen.length > 0) {
      let part = this.#parts.at(-1);
      if (!part || part.records === maxRecords)
        this.#parts.push((part = { records: 0, hash: new ContentHash(this.#salt) }));

      const taken = this.#chosen.splice(0, Math.min(this.#roomInChunk, maxRecords - part.records));
      const made = this.#edits.makePiece(taken);
      // A failure is thrown when the piece is saved.
      made.catch(() => undefined);
      this.#pieces.push({
        firstId: taken[0]?.employee.id,
        lastId: taken.at(-1)?.employee.id,
        made,
      });
      for (const hash of [this.#digest, part.hash])
        hash.countRecords(taken, ({ ssn }) => ssn.digits);
      part.records += taken.length;
      this.#roomInChunk -= taken.length;
      // No chunk spans two parts.
      if (this.#roomInChunk === 0 || part.records === maxRecords) await this.#saveWritten();
    }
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
    const partHash = this.#parts.at(-1)?.hash;
    return this.#save(async () => {
      const ready = await Promise.all(pieces.map(({ made }) => made));
      for (const { edits } of ready) this.#edits.countEdits(edits);
      const joined = (kind: 'records' | 'sent' | 'review'): Buffer =>
        Buffer.concat(ready.map((piece) => piece[kind]));
      const records = joined('records');
      this.#digest.update(records);
      partHash?.update(records);
      await Promise.all([
        saveChunkBytes(this.#batch, RECORDS, place, records),
        saveChunkBytes(this.#batch, SENT, place, joined('sent')),
        saveChunkBytes(this.#batch, REVIEW, place, joined('review')),
      ]);
    });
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
