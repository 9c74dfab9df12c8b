import type { Outcome } from '../verification/results/outcomes.ts';

/** What is known of the name and SSN on one W-2. */
export interface Knowledge {
  /** After the name edits, since the two files cut and punctuate differently. */
  readonly first: string;
  readonly last: string;
  inPayroll: 'as-named' | 'otherwise' | undefined;
  wasSentAsNamed: boolean;
  answer: Outcome | null;
  employeeId: string | null;
  /** Another name that the SSN is known under. */
  knownAs: string | undefined;
  sentFor: string | undefined;
  isReplaced: boolean;
}

type Rare = Pick<Knowledge, 'wasSentAsNamed' | 'knownAs' | 'sentFor' | 'isReplaced'>;

// An edited name is ASCII: at most 10 and 13 letters, each with a mark for "cut", and a blank between.
const NAME_BYTES = 26;

const USUAL: Rare = {
  wasSentAsNamed: false,
  knownAs: undefined,
  sentFor: undefined,
  isReplaced: false,
};

/**
 * The knowledge of every W-2 in a file, by its place there. It is kept in columns, because a million
 * objects take the worker past its memory limit.
 */
export class KnowledgeTable {
  readonly #names: Buffer;
  readonly #inPayroll: Knowledge['inPayroll'][];
  readonly #answers: Knowledge['answer'][];
  readonly #employeeIds: Knowledge['employeeId'][];
  /** Only for W-2s that do not agree with payroll. */
  readonly #rare = new Map<number, Rare>();

  constructor(size: number) {
    this.#names = Buffer.alloc(size * NAME_BYTES, ' ');
    this.#inPayroll = Array.from({ length: size });
    this.#answers = Array.from({ length: size }, () => null);
    this.#employeeIds = Array.from({ length: size }, () => null);
  }

  setNames(place: number, first: string, last: string): void {
    this.#names.write(`${first} ${last}`, place * NAME_BYTES, NAME_BYTES, 'latin1');
  }

  get(place: number): Knowledge {
    const start = place * NAME_BYTES;
    const [first = '', last = ''] = this.#names
      .toString('latin1', start, start + NAME_BYTES)
      .split(' ', 2);
    const { wasSentAsNamed, knownAs, sentFor, isReplaced } = this.#rare.get(place) ?? USUAL;
    return {
      first,
      last,
      inPayroll: this.#inPayroll[place],
      answer: this.#answers[place] ?? null,
      employeeId: this.#employeeIds[place] ?? null,
      wasSentAsNamed,
      knownAs,
      sentFor,
      isReplaced,
    };
  }

  update(place: number, change: (known: Knowledge) => void): void {
    const known = this.get(place);
    change(known);
    this.#inPayroll[place] = known.inPayroll;
    this.#answers[place] = known.answer;
    this.#employeeIds[place] = known.employeeId;
    const { wasSentAsNamed, knownAs, sentFor, isReplaced } = known;
    if (wasSentAsNamed || knownAs !== undefined || sentFor !== undefined || isReplaced)
      this.#rare.set(place, { wasSentAsNamed, knownAs, sentFor, isReplaced });
    else this.#rare.delete(place);
  }

  /** The places of the W-2s whose SSN was sent for an employee, and that employee. */
  *sentFor(): Generator<[place: number, employeeId: string]> {
    for (const [place, { sentFor }] of this.#rare)
      if (sentFor !== undefined) yield [place, sentFor];
  }
}
