import { isUtf8 } from 'node:buffer';
import { Problem } from '../problem.ts';
import { formatCount } from '../words.ts';
import { employerLayout, finalLayout, MAY_FOLLOW, RECORD_LENGTH, totalLayout } from './layouts.ts';
import {
  type Amounts,
  MONEY_RECORDS,
  type MoneyRecord,
  positionsAt,
  readAmounts,
} from './money-fields.ts';
import { requireW2File, stateFileProblem, WRITE_AGAIN } from './other-files.ts';

export interface SoundRecord {
  readonly type: string;
  /** Filled with blanks to the full length. */
  readonly record: string;
  readonly amounts: Amounts;
}

export const NOT_ASCII = /[^ -~]/;

const MONEY: Readonly<Record<string, MoneyRecord>> = MONEY_RECORDS;
const LAYOUTS: Readonly<Record<string, { check(record: string): string[] }>> = {
  RE: employerLayout,
  RT: totalLayout,
  RU: totalLayout,
  RF: finalLayout,
};
/** Each state lays these out in its own way, and SSA does not read them. */
const STATE_TYPES = ['RS', 'RV'];

/** Takes an EFW2 file's lines in order, and refuses one that is out of order or cannot be read. */
export class RecordReader {
  readonly #path: string;
  #last = { type: '', line: 0 };
  #hasW2 = false;
  #hasStateRecord = false;
  /**
   * A fault before the first W-2 is held back. The file may turn out to be meant for a state, and
   * then the user should be told that instead.
   */
  #waiting: Problem | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** `text` is the record as Latin-1, perhaps without its trailing blanks. */
  read(line: number, text: string): SoundRecord | undefined {
    const type = text.slice(0, 2).toUpperCase();
    this.#hasW2 ||= type === 'RW';
    this.#hasStateRecord ||= type === 'RS';
    if (this.#waiting && this.#hasW2) throw this.#waiting;
    if (this.#waiting) return undefined;
    try {
      this.#requireOrder(line, type, text);
      return STATE_TYPES.includes(type) ? undefined : this.#sound(line, type, text);
    } catch (error) {
      if (this.#hasW2 || !Object.hasOwn(MAY_FOLLOW, type) || !(error instanceof Problem))
        throw error;
      this.#waiting = error;
      return undefined;
    }
  }

  finish(): void {
    if (this.#hasStateRecord && !this.#hasW2) throw stateFileProblem(this.#path);
    if (this.#waiting) throw this.#waiting;
    const { type, line } = this.#last;
    if (line === 0) throw new Problem(`${this.#path} is empty.`, { next: WRITE_AGAIN });
    if (type !== 'RF')
      throw this.#fault(
        line,
        `the file ends after this ${type} record, without the final RF record, so it is cut off`,
      );
  }

  #requireOrder(line: number, type: string, text: string): void {
    const before = this.#last.type;
    this.#last = { type, line };
    if (before === '') return requireW2File(this.#path, text);
    const allowed = MAY_FOLLOW[before] ?? [];
    if (allowed.includes(type)) return;
    if (before === 'RF')
      throw this.#fault(
        line,
        'there is more after the final RF record; two files may have been joined',
      );
    throw this.#fault(
      line,
      Object.hasOwn(MAY_FOLLOW, type)
        ? `the records are out of order: ${type} follows ${before}, where ${allowed.join(' or ')} belongs`
        : `this is no EFW2 record; the one before may not have ${RECORD_LENGTH} characters`,
    );
  }

  /**
   * A program that writes an accented letter may count it as two characters or as one, so both
   * readings are tried.
   */
  #sound(line: number, type: string, text: string): SoundRecord {
    const money = MONEY[type];
    let fault: string | undefined;
    for (const read of [(same: string): string => same, asWritten]) {
      const record = fitted(read(text));
      const amounts = money ? readAmounts(record, money) : [];
      fault =
        lengthFault(record) ??
        LAYOUTS[type]?.check(record)[0] ??
        (money && moneyFault(amounts, money));
      if (fault === undefined) return { type, record, amounts };
    }
    const cut =
      text.length < RECORD_LENGTH
        ? `. The line has only ${text.length} characters, so it may be cut off`
        : '';
    throw this.#fault(line, `in this ${type} record, ${fault}${cut}`);
  }

  #fault(line: number, cause: string): Problem {
    return new Problem(`${this.#path}, line ${formatCount(line)}: ${cause}.`, {
      next: WRITE_AGAIN,
    });
  }
}

function lengthFault({ length }: string): string | undefined {
  return length === RECORD_LENGTH
    ? undefined
    : `the line has ${length} characters, not ${RECORD_LENGTH}`;
}

function moneyFault(amounts: Amounts, { fields, start, width }: MoneyRecord): string | undefined {
  const field = fields.find((_, index) => Number.isNaN(amounts[index]));
  return (
    field &&
    `${positionsAt(field[start], width)} (${field.label}) must be digits, filled with zeros`
  );
}

function fitted(text: string): string {
  return text.length === RECORD_LENGTH ? text : text.trimEnd().padEnd(RECORD_LENGTH);
}

/** The text as UTF-8, if its bytes are that. */
export function asWritten(latin1: string): string {
  if (!NOT_ASCII.test(latin1)) return latin1;
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) && !/[^\0-\xff]/.test(latin1) ? bytes.toString() : latin1;
}
