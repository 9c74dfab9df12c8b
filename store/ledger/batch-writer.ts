import { createHash, type Hash } from 'node:crypto';
import type { HeldRecord } from '../../domain/records.ts';
import type { BatchSummary } from '../../domain/run.ts';
import type { SelectedPage, WrittenRecord } from '../../domain/selection.ts';
import type { SharedSsn } from '../../domain/shared-ssns.ts';
import { submissionFileName } from '../../domain/submission-record.ts';
import { HELD, RECORDS, REVIEW, saveChunk, SENT, SHARED_SSNS, type Batch } from './chunks.ts';

const CHUNK_SIZE = 2000;

interface FileRules {
  readonly runId: string;
  readonly lineEnd: string;
  readonly maxRecords: number;
}

/** Freezes selected records in the ledger as they come, and hashes the files that they will be. */
export class BatchWriter {
  readonly #batch: Batch;
  readonly #rules: FileRules;
  readonly #digest = createHash('sha256');
  readonly #parts: { records: number; readonly hash: Hash }[] = [];
  #written: WrittenRecord[] = [];
  #held: HeldRecord[] = [];
  #seq = 0;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(batch: Batch, rules: FileRules) {
    this.#batch = batch;
    this.#rules = rules;
  }

  async add(page: SelectedPage): Promise<void> {
    this.#written = this.#written.concat(page.written);
    this.#held = this.#held.concat(page.held);
    while (this.#written.length >= CHUNK_SIZE) await this.#saveWritten();
    while (this.#held.length >= CHUNK_SIZE) await this.#saveHeld();
  }

  async finish(
    sharedSsns: Iterable<readonly SharedSsn[]>,
  ): Promise<Pick<BatchSummary, 'digest' | 'parts'>> {
    while (this.#written.length > 0) await this.#saveWritten();
    if (this.#held.length > 0) await this.#saveHeld();
    for (const pairs of sharedSsns) {
      await this.#save(() => saveChunk(this.#batch, SHARED_SSNS, { seq: this.#seq++ }, pairs));
    }
    await this.#saving;
    const parts = this.#parts.map(({ records, hash }, index, all) => ({
      name: submissionFileName(this.#rules.runId, index + 1, all.length),
      records,
      sha256: hash.digest('hex'),
    }));
    return { digest: parts.length > 0 ? this.#digest.digest('hex') : null, parts };
  }

  #saveWritten(): Promise<void> {
    const { lineEnd, maxRecords } = this.#rules;
    let part = this.#parts.at(-1);
    if (!part || part.records === maxRecords)
      this.#parts.push((part = { records: 0, hash: createHash('sha256') }));

    // No chunk spans two parts.
    const records = this.#written.splice(0, Math.min(CHUNK_SIZE, maxRecords - part.records));
    const bytes = Buffer.from(records.map(({ line }) => line).join(lineEnd) + lineEnd, 'latin1');
    part.records += records.length;
    part.hash.update(bytes);
    this.#digest.update(bytes);

    const place = {
      seq: this.#seq++,
      part: this.#parts.length,
      firstId: records[0]?.sent.id,
      lastId: records.at(-1)?.sent.id,
    };
    return this.#save(() =>
      Promise.all([
        saveChunk(this.#batch, RECORDS, place, bytes),
        saveChunk(
          this.#batch,
          SENT,
          place,
          records.map(({ sent }) => sent),
        ),
        saveChunk(
          this.#batch,
          REVIEW,
          place,
          records.map(({ review }) => review),
        ),
      ]),
    );
  }

  #saveHeld(): Promise<void> {
    const records = this.#held.splice(0, CHUNK_SIZE);
    return this.#save(() => saveChunk(this.#batch, HELD, { seq: this.#seq++ }, records));
  }

  /** One save runs while the next chunk is prepared. Its failure is thrown by the next call. */
  async #save(start: () => Promise<unknown>): Promise<void> {
    await this.#saving;
    this.#saving = start();
    this.#saving.catch(() => undefined);
  }
}
