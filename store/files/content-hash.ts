// The hash that identifies a file in emails, the ledger and the archive. Staff know everything in a
// record except its SSN, so with the plain SHA-256 of a small file they could try every SSN in
// minutes. A small file is therefore hashed with a salt, which is stored encrypted.
import { createHash, type Hash, randomBytes } from 'node:crypto';
import { open } from 'node:fs/promises';

/** With this many different numbers in a file, guessing them all at once is out of reach. */
export const TOO_MANY_TO_GUESS = 10;

/** A line of text, so that `cat salt FILE | sha256sum` gives the salted hash. */
export type Salt = string;

export interface FinishedHash {
  readonly sha256: string;
  readonly salted?: true;
}

export function newSalt(): Salt {
  return `${randomBytes(32).toString('hex')}\n`;
}

/**
 * Computes both the plain and the salted hash of a stream, because only the end shows whether the
 * file is small enough to need the salt.
 */
export class ContentHash {
  readonly #plain = createHash('sha256');
  readonly #numbers = new Set<string>();
  #records = 0;
  #salted: Hash | undefined;

  constructor(salt: Salt) {
    this.#salted = createHash('sha256').update(salt);
  }

  /**
   * Counts records that can hold a taxpayer number. `numberIn` gives a record's number, or '' if it
   * has none.
   */
  countRecords<Row>(records: readonly Row[], numberIn: (record: Row) => string): void {
    this.#records += records.length;
    for (const record of records) {
      if (this.#numbers.size === TOO_MANY_TO_GUESS) break;
      if (numberIn(record) !== '') this.#numbers.add(numberIn(record));
    }
    if (this.#numbers.size === TOO_MANY_TO_GUESS) this.#salted = undefined;
  }

  update(bytes: Uint8Array): void {
    this.#plain.update(bytes);
    this.#salted?.update(bytes);
  }

  finish(): FinishedHash {
    const hasFewRecords = this.#records > 0 && this.#records < TOO_MANY_TO_GUESS;
    // Many records may still hold few numbers, such as a dozen forms for one recipient.
    return this.#salted && (hasFewRecords || this.#numbers.size > 0)
      ? { sha256: this.#salted.digest('hex'), salted: true }
      : { sha256: this.#plain.digest('hex') };
  }
}

/** Starts a hash when the caller already knows whether the content needs a salt. */
export function startHash(salt: Salt | undefined): Hash {
  return createHash('sha256').update(salt ?? '');
}

/** `salt` is that of the file's run, if it has one. Not every file of such a run is salted. */
export async function fileHasHash(
  path: string,
  sha256: string,
  salt: Salt | undefined,
): Promise<boolean> {
  const hashes = (salt === undefined ? [undefined] : [undefined, salt]).map(startHash);
  // A stream would make a new buffer for each read, and so cause full garbage collections.
  const buffer = Buffer.alloc(1 << 20);
  const file = await open(path);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer);
      if (bytesRead === 0) break;
      for (const hash of hashes) hash.update(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
  return hashes.some((hash) => hash.digest('hex') === sha256);
}
