// Columns with one value for each W-2, kept outside JavaScript's heap. V8 lets the heap grow to
// several times what is in use, so a million strings or objects there take hundreds of megabytes.

/** Each place holds one of a few values: the first of `choices`, until it is set. */
export class ChoiceColumn<Choice> {
  readonly #choices: readonly Choice[];
  readonly #indexes: Uint8Array;

  constructor(size: number, choices: readonly Choice[]) {
    this.#choices = choices;
    this.#indexes = new Uint8Array(size);
  }

  get(place: number): Choice {
    return this.#choices[this.#indexes[place] ?? 0] as Choice;
  }

  set(place: number, choice: Choice): void {
    this.#indexes[place] = this.#choices.indexOf(choice);
  }
}

const UNSET = -1;
const USUAL_TEXT_BYTES = 16;

/** Each place holds a text of any length, or null until it is set. */
export class TextColumn {
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  #bytes: Buffer;
  #used = 0;

  constructor(size: number) {
    this.#starts = new Int32Array(size).fill(UNSET);
    this.#ends = new Int32Array(size);
    this.#bytes = Buffer.alloc(size * USUAL_TEXT_BYTES);
  }

  get(place: number): string | null {
    const start = this.#starts[place] ?? UNSET;
    return start === UNSET ? null : this.#bytes.toString('utf8', start, this.#ends[place]);
  }

  /** If this replaces an earlier text, the bytes of that text are not reclaimed. */
  set(place: number, text: string): void {
    const needed = this.#used + Buffer.byteLength(text);
    if (needed > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * needed);
    this.#starts[place] = this.#used;
    this.#used += this.#bytes.write(text, this.#used);
    this.#ends[place] = this.#used;
  }
}

// A prime, so that SSNs in a regular pattern still spread over the buckets.
const BUCKETS = 1_048_573;

/** Each place holds an SSN, and a hash table with chaining finds the places of one. */
export class SsnColumn {
  readonly #ssns: Int32Array;
  readonly #lastInBucket = new Int32Array(BUCKETS).fill(UNSET);
  /** For each place, the one before it in the same bucket. */
  readonly #earlier: Int32Array;

  constructor(size: number) {
    this.#ssns = new Int32Array(size);
    this.#earlier = new Int32Array(size);
  }

  get(place: number): number | null {
    return this.#ssns[place] || null;
  }

  /** Call this at most once for each place. */
  set(place: number, ssn: number): void {
    this.#ssns[place] = ssn;
    this.#earlier[place] = this.#lastInBucket[ssn % BUCKETS] ?? UNSET;
    this.#lastInBucket[ssn % BUCKETS] = place;
  }

  placesOf(ssn: number): number[] {
    const places: number[] = [];
    let place = this.#lastInBucket[ssn % BUCKETS] ?? UNSET;
    for (; place !== UNSET; place = this.#earlier[place] ?? UNSET)
      if (this.#ssns[place] === ssn) places.push(place);
    return places;
  }
}
