import { plural } from '../words.ts';
import type { FoundOnLine } from './findings.ts';
import {
  AGENT_FOR_CLIENT,
  employerLayout,
  finalLayout,
  RECORD_LENGTH,
  totalLayout,
  wageLayout,
} from './layouts.ts';
import {
  type Amounts,
  MAIN_AMOUNTS,
  MONEY_RECORDS,
  type MoneyField,
  OPTIONAL_AMOUNTS,
  RO_AMOUNTS,
  RW_AMOUNTS,
} from './money-fields.ts';
import { asWritten, NOT_ASCII, RecordReader, type SoundRecord } from './record-reader.ts';
import {
  checkEmployer,
  checkMoney,
  checkNames,
  checkOccupations,
  checkSubmitter,
  checkUpperCase,
} from './record-rules.ts';
import { compareCount, Sums } from './sums.ts';
import type { Employer, LayoutNote, Remarks, W2 } from './w2.ts';

type Placed = SoundRecord & { readonly line: number };

/** Takes an EFW2 file's records in order, gathers its W-2s, and adds up its totals. */
export class WageFile {
  readonly employers: Employer[] = [];
  /** In the file's order. */
  readonly foundOutsideW2s: FoundOnLine[] = [];
  /** Each with the first line to which it applies. */
  readonly layoutNotes = new Map<LayoutNote, number>();
  records = 0;
  readonly #reader: RecordReader;
  #previous: Placed | undefined;
  #employerLine = 0;
  #year = 0;
  #wageSums = new Sums('W-2s', RW_AMOUNTS);
  #optionalSums = new Sums('RO records', RO_AMOUNTS);

  constructor(path: string) {
    this.#reader = new RecordReader(path);
  }

  /** Returns a W-2 once the record after its RW shows whether it has an RO. */
  take(line: number, text: string): W2 | undefined {
    const sound = this.#reader.read(line, text);
    if (NOT_ASCII.test(text)) this.note('not-ascii', line);
    else if (text.length !== RECORD_LENGTH) this.note('wrong-length', line);
    if (!sound) return undefined;

    const previous = this.#previous;
    const current = { line, type: sound.type, record: sound.record, amounts: sound.amounts };
    this.#previous = current;
    if (previous?.type === 'RT' && current.type !== 'RU') this.#requireNoOptional(previous.line);
    const w2 =
      previous?.type === 'RW'
        ? this.#w2Of(previous, current.type === 'RO' ? current : undefined)
        : undefined;
    if (current.type !== 'RW' && current.type !== 'RO') this.#takeOutsideW2s(current);
    return w2;
  }

  note(note: LayoutNote, line: number): void {
    if (!this.layoutNotes.has(note)) this.layoutNotes.set(note, line);
  }

  finish(): void {
    this.#reader.finish();
  }

  #takeOutsideW2s({ line, type, record, amounts }: Placed): void {
    const remarks = this.#remarksOn(line, this.foundOutsideW2s);
    if (type === 'RA') return checkSubmitter(record, remarks);
    if (type === 'RE') {
      this.#beginEmployer(line, record);
      return checkEmployer(record, remarks);
    }
    if (type === 'RT' && this.#wageSums.count === 0)
      this.#remarksOn(this.#employerLine, this.foundOutsideW2s).find(
        'required-missing',
        'This employer has no W-2',
      );
    if (type === 'RT' || type === 'RU') {
      const sums = type === 'RT' ? this.#wageSums : this.#optionalSums;
      sums.compare(Number(totalLayout.read(record).count), amounts, remarks);
      checkMoney(record, amounts, MONEY_RECORDS[type], this.#year, remarks);
    }
    if (type === 'RF')
      compareCount(
        'W-2s in the file',
        Number(finalLayout.read(record).count),
        this.records,
        remarks,
      );
    checkUpperCase(record, remarks);
  }

  #beginEmployer(line: number, record: string): void {
    const { agent, ein, clientEin, year, employment } = employerLayout.read(record);
    this.employers.push({
      ein: agent === AGENT_FOR_CLIENT ? clientEin : ein,
      year,
      employment: employment.toUpperCase(),
    });
    this.#employerLine = line;
    this.#year = Number(year);
    this.#wageSums = new Sums('W-2s', RW_AMOUNTS);
    this.#optionalSums = new Sums('RO records', RO_AMOUNTS);
  }

  #requireNoOptional(line: number): void {
    const { count } = this.#optionalSums;
    if (count > 0)
      this.#remarksOn(line, this.foundOutsideW2s).find(
        'totals-differ',
        `The employer has ${plural(count, 'RO record')}, and no RU record with the totals`,
      );
  }

  #w2Of(wages: Placed, optional: Placed | undefined): W2 {
    const employee = wageLayout.read(wages.record);
    const inWages = (field: MoneyField): number => wages.amounts[RW_AMOUNTS.indexOf(field)] ?? 0;
    const inOptional = (field: MoneyField): number =>
      optional?.amounts[RO_AMOUNTS.indexOf(field)] ?? 0;
    this.records++;
    this.#wageSums.add(wages.amounts);

    const found: FoundOnLine[] = [];
    const remarks = this.#remarksOn(wages.line, found);
    checkNames(employee, remarks);
    checkOccupations(employee, inOptional(OPTIONAL_AMOUNTS.cashTips) > 0, this.#year, remarks);
    checkUpperCase(wages.record, remarks);
    checkMoney(wages.record, wages.amounts, MONEY_RECORDS.RW, this.#year, remarks);
    if (optional) {
      this.#optionalSums.add(optional.amounts);
      const optionalRemarks = this.#remarksOn(optional.line, found);
      checkUpperCase(optional.record, optionalRemarks);
      checkMoney(optional.record, optional.amounts, MONEY_RECORDS.RO, this.#year, optionalRemarks);
    }

    // A railroad reports its own retirement tax under the same codes, and that is not Social Security's.
    const isRailroad = this.employers.at(-1)?.employment === 'X';
    const uncollected = (field: MoneyField): number => (isRailroad ? 0 : inOptional(field));
    const pay = inWages(MAIN_AMOUNTS.wages);
    return [
      wages.line,
      this.employers.length - 1,
      employee.ssn,
      asWritten(employee.first),
      asWritten(employee.last),
      inWages(MAIN_AMOUNTS.oasdiWages) + inWages(MAIN_AMOUNTS.tips),
      inWages(MAIN_AMOUNTS.oasdiTax),
      inWages(MAIN_AMOUNTS.medicareWages),
      inWages(MAIN_AMOUNTS.medicareTax),
      uncollected(OPTIONAL_AMOUNTS.uncollectedOnTips) +
        uncollected(OPTIONAL_AMOUNTS.uncollectedOnInsurance),
      uncollected(OPTIONAL_AMOUNTS.uncollectedOnTipsCombined),
      // A W-2 without wages may exist only to carry more of box 12, so then every amount counts.
      pay > 0
        ? [pay, inWages(MAIN_AMOUNTS.federalTax)]
        : filledIn([...wages.amounts, ...(optional?.amounts ?? [])]),
      found,
    ];
  }

  #remarksOn(line: number, found: FoundOnLine[]): Remarks {
    return {
      find: (code, detail) => void found.push([line, [code, detail]]),
      note: (note) => this.note(note, line),
    };
  }
}

/** The place and the cents of each amount that is not zero. */
function filledIn(amounts: Amounts): number[] {
  return amounts.flatMap((cents, index) => (cents ? [index, cents] : []));
}
