import { isCalendarDate } from '../dates.ts';
import type { Field, Layout } from '../layout.ts';
import { Problem } from '../problem.ts';
import { mention, say } from '../wording.ts';
import { ZERO_SSN_INPUTS } from './inputs.ts';
import {
  batchControl,
  batchHeader,
  entryDetail,
  fileControl,
  fileHeader,
  NACHA_RECORD_LENGTH,
} from './nacha-layouts.ts';

export interface NachaEntry {
  /** The whole record, which holds a bank account and perhaps an SSN. */
  readonly record: string;
  readonly name: string;
  readonly traceNumber: string;
  /** Negative for a debit. */
  readonly cents: number;
}

export interface NachaBatch {
  readonly line: number;
  readonly number: number;
  readonly secCode: string;
  readonly companyName: string;
  readonly entryDescription: string;
  readonly effectiveDate: string;
  readonly entries: readonly NachaEntry[];
}

export interface NachaFile {
  readonly creationDate: string;
  readonly batches: readonly NachaBatch[];
}

interface Totals {
  count: number;
  hash: number;
  debits: number;
  credits: number;
}

const HASH_MODULUS = 1e10;
const PADDING = /^9+$/;
// A file header: its type and priority, two parties, the date, and the fixed sizes 094, 10 and 1.
const FILE_HEADER = /1\d\d.{20}\d{6}.{5}094101/;
const LONGEST_PREAMBLE = 1000;
const TRANSMISSION_LINE = /^(?:\$\$|\/[*/])/;
const RECORD_NAMES = {
  1: 'a file header',
  5: 'a batch header',
  6: 'an entry',
  8: 'a batch control',
  9: 'a batch header or the file control',
};

/**
 * Reads a whole NACHA file, and refuses one whose order, counts or totals are wrong. `checkDate`
 * stands in for an effective date that a batch leaves to the bank.
 */
export function readNacha(name: string, text: string, checkDate?: string): NachaFile {
  const records = new Records(name, text);
  const { creationDate } = records.take(1, fileHeader);
  const batches: NachaBatch[] = [];
  const fileTotals: Totals = { count: 0, hash: 0, debits: 0, credits: 0 };

  while (records.nextIs(5)) {
    const { batchNumber, effectiveDate, ...header } = records.take(5, batchHeader);
    const batch = {
      ...header,
      line: records.line,
      number: Number(batchNumber),
      effectiveDate: isCalendarDate(isoDate(effectiveDate))
        ? isoDate(effectiveDate)
        : (checkDate ?? refuseUndated(name, records.line)),
      entries: [] as NachaEntry[],
    };
    const totals: Totals = { count: 0, hash: 0, debits: 0, credits: 0 };
    while (records.nextIs(6)) {
      const entry = records.take(6, entryDetail);
      const [debit, credit] =
        entry.transactionCode.slice(-1) >= '5'
          ? [Number(entry.cents), 0]
          : [0, Number(entry.cents)];
      batch.entries.push({
        record: records.current,
        name: entry.name,
        traceNumber: entry.traceNumber,
        cents: credit - debit,
      });
      add(totals, {
        count: 1 + records.skipAddenda(),
        hash: Number(entry.bank),
        debits: debit,
        credits: credit,
      });
    }
    records.checkTotals(batchControl.fields, records.take(8, batchControl), { ...totals });
    add(fileTotals, totals);
    batches.push(batch);
  }

  records.checkTotals(fileControl.fields, records.take(9, fileControl), {
    ...fileTotals,
    batches: batches.length,
  });
  records.requireOnlyPadding();
  return { creationDate: isoDate(creationDate), batches };
}

function add(totals: Totals, more: Totals): void {
  totals.count += more.count;
  totals.hash = (totals.hash + more.hash) % HASH_MODULUS;
  totals.debits += more.debits;
  totals.credits += more.credits;
}

function isoDate(yymmdd: string): string {
  return yymmdd.replace(/(..)(..)(..)/, '20$1-$2-$3');
}

function refuseUndated(name: string, line: number): never {
  throw new Problem(
    `The batch in line ${line} of ${name} has no effective date in positions 70-75.`,
    {
      next: say`Nothing was reported. Give ${mention(ZERO_SSN_INPUTS.checkDate)} the date of the checks.`,
    },
  );
}

/** What stands before the file header for the bank's transmission, such as `$$ADD ID=...`. */
function preambleOf(text: string): string {
  const start = text.slice(0, LONGEST_PREAMBLE).search(FILE_HEADER);
  const preamble = text.slice(0, Math.max(start, 0));
  // If that text holds NACHA records, it is not a preamble and must not be skipped.
  return /^[15-9]\d\d/m.test(preamble) ? '' : preamble;
}

/** A cursor over the records. Its errors give the line and the field, never the content. */
class Records {
  readonly #name: string;
  readonly #lines: readonly string[];
  /** The number of the line last taken. */
  line: number;

  constructor(name: string, text: string) {
    this.#name = name;
    const preamble = preambleOf(text);
    const body = text.slice(preamble.length).replace(/[\s\p{Cc}]+$/u, '');
    const records = /[\r\n]/.test(body)
      ? body.split(/\r\n|\r|\n/)
      : (body.match(new RegExp(`.{1,${NACHA_RECORD_LENGTH}}`, 'gs')) ?? []);
    const skipped = preamble.split(/\r\n|\r|\n/).slice(0, -1);
    this.#lines = skipped.concat(records);
    this.line = skipped.length;
  }

  /** The current record, padded to its full length in case an editor trimmed it. */
  get current(): string {
    return (this.#lines[this.line - 1] ?? '').trimEnd().padEnd(NACHA_RECORD_LENGTH);
  }

  nextIs(type: number): boolean {
    return this.#lines[this.line]?.[0] === String(type);
  }

  take<F extends Record<string, Field>>(
    type: keyof typeof RECORD_NAMES,
    layout: Layout<F>,
  ): ReturnType<Layout<F>['read']> {
    const isWanted = this.nextIs(type);
    if (++this.line > this.#lines.length)
      this.#refuse(`${RECORD_NAMES[type]} should follow, but the file ends; it may be cut off`);
    if (!isWanted || PADDING.test(this.current))
      this.#refuse(`${RECORD_NAMES[type]} should stand here`);
    const [fault] = layout.check(this.current);
    if (fault) this.#refuse(fault);
    return layout.read(this.current) as ReturnType<Layout<F>['read']>;
  }

  skipAddenda(): number {
    const from = this.line;
    while (this.nextIs(7)) this.line++;
    return this.line - from;
  }

  checkTotals(
    fields: Readonly<Record<string, Field>>,
    stated: Readonly<Record<string, string>>,
    counted: Readonly<Record<string, number>>,
  ): void {
    for (const [name, total] of Object.entries(counted)) {
      if (Number(stated[name]) !== total)
        this.#refuse(`the ${fields[name]?.label} does not add up to the records before it`);
    }
  }

  requireOnlyPadding(): void {
    while (++this.line <= this.#lines.length) {
      if (!PADDING.test(this.current.trimEnd()) && !TRANSMISSION_LINE.test(this.current))
        this.#refuse('only lines of nines may follow the file control');
    }
  }

  #refuse(why: string): never {
    throw new Problem(`${this.#name} is not a sound NACHA file. Line ${this.line}: ${why}.`, {
      next: 'Nothing was reported. Have payroll produce the file again.',
    });
  }
}
