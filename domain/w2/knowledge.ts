import { type Outcome, OUTCOMES } from '../verification/results/outcomes.ts';
import { ChoiceColumn, TextColumn } from './columns.ts';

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

const USUAL: Rare = {
  wasSentAsNamed: false,
  knownAs: undefined,
  sentFor: undefined,
  isReplaced: false,
};

/** The knowledge of every W-2 in a file, by its place there. */
export class KnowledgeTable {
  readonly #firstNames: TextColumn;
  readonly #lastNames: TextColumn;
  readonly #inPayroll: ChoiceColumn<Knowledge['inPayroll']>;
  readonly #answers: ChoiceColumn<Knowledge['answer']>;
  readonly #employeeIds: TextColumn;
  /** Only for W-2s that do not agree with payroll. */
  readonly #rare = new Map<number, Rare>();

  constructor(size: number) {
    this.#firstNames = new TextColumn(size);
    this.#lastNames = new TextColumn(size);
    this.#inPayroll = new ChoiceColumn(size, [undefined, 'as-named', 'otherwise']);
    this.#answers = new ChoiceColumn(size, [null, ...(Object.keys(OUTCOMES) as Outcome[])]);
    this.#employeeIds = new TextColumn(size);
  }

  setNames(place: number, first: string, last: string): void {
    this.#firstNames.set(place, first);
    this.#lastNames.set(place, last);
  }

  get(place: number): Knowledge {
    const { wasSentAsNamed, knownAs, sentFor, isReplaced } = this.#rare.get(place) ?? USUAL;
    return {
      first: this.#firstNames.get(place) ?? '',
      last: this.#lastNames.get(place) ?? '',
      inPayroll: this.#inPayroll.get(place),
      answer: this.#answers.get(place),
      employeeId: this.#employeeIds.get(place),
      wasSentAsNamed,
      knownAs,
      sentFor,
      isReplaced,
    };
  }

  update(place: number, change: (known: Knowledge) => void): void {
    const known = this.get(place);
    const idBefore = known.employeeId;
    change(known);
    this.#inPayroll.set(place, known.inPayroll);
    this.#answers.set(place, known.answer);
    if (known.employeeId !== null && known.employeeId !== idBefore)
      this.#employeeIds.set(place, known.employeeId);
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
