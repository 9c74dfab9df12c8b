import { Refused } from '../guards/refusal.ts';

/** The desk has no memory to spare for another upload. */
export class Busy extends Refused {
  constructor() {
    super(
      503,
      'The desk is working on other files, so it did not take yours. Nothing was changed.',
      'Send it again in a few minutes.',
    );
  }
}

/** The memory that all uploads share, from their first byte until nothing needs them. */
export class UploadBudget {
  readonly #uploads = new Set<Upload>();

  /**
   * Undefined if an upload of that size would take the total over `limit`. Files that are only being
   * kept for another try give way, oldest first.
   */
  reserve(bytes: number, limit: number): Upload | undefined {
    const fitsBeside = (uploads: Iterable<Upload>): boolean =>
      [...uploads].reduce((sum, upload) => sum + upload.bytes, bytes) <= limit;
    if (!fitsBeside([...this.#uploads].filter(({ giveWay }) => !giveWay))) return undefined;
    for (const each of this.#uploads) if (!fitsBeside(this.#uploads)) each.giveWay?.();
    const upload: Upload = new Upload(bytes, () => this.#uploads.delete(upload));
    this.#uploads.add(upload);
    return upload;
  }
}

/** The files of one form, end to end in one block of memory, so that they are never copied. */
export class Upload {
  /** How much it takes of the budget. */
  bytes: number;
  /** Gives its share back to the budget. Whatever is still reading it can finish. */
  readonly release: () => void;
  /** Set while its files are only being kept for another try. It releases the upload. */
  giveWay: (() => void) | undefined;
  readonly #absorbed: Upload[] = [];
  readonly #memory: Buffer<ArrayBuffer>;
  #filled = 0;

  constructor(bytes: number, release: () => void) {
    this.bytes = bytes;
    this.release = release;
    this.#memory = Buffer.alloc(bytes);
  }

  /** Takes over another upload's files, and its share of the budget. */
  absorb(other: Upload): void {
    this.bytes += other.bytes;
    this.#absorbed.push(other);
    other.release();
  }

  /** Stores a file after the ones before it, so only one may be received at a time. */
  async receive(file: AsyncIterable<Buffer>): Promise<Buffer> {
    const start = this.#filled;
    for await (const piece of file) this.#filled += piece.copy(this.#memory, this.#filled);
    return this.#memory.subarray(start, this.#filled);
  }

  /**
   * Returns the unused part of the reservation to the budget. The block need not shrink, because
   * the operating system allocates no memory for the part that was never written.
   */
  complete(): void {
    this.bytes = this.#filled;
  }

  /**
   * Releases the upload and empties its files, so that a leftover reference cannot keep the memory
   * in use.
   */
  discard(): void {
    for (const other of this.#absorbed.splice(0)) other.discard();
    const { buffer } = this.#memory;
    if (buffer.byteLength > 0) structuredClone(buffer, { transfer: [buffer] });
    this.release();
  }
}
