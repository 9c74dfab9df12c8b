// The rules that set one W-2 against the same employer's others.
import { isIssuable, whyImpossible } from '../employees/ssn.ts';
import type { Pages } from '../long-list.ts';
import { capitalized, formatCount } from '../words.ts';
import type { PersonTotal } from './amounts.ts';
import type { Found } from './findings.ts';
import { NO_SSN, type W2 } from './w2.ts';
import type { WageFile } from './wage-file.ts';

const CALL_SSA = 'When the number comes, call SSA at 1-800-772-6270 instead of filing a correction';

/** To save memory, it keeps only the people who have several W-2s, or no SSN. */
export class People {
  /** For each RE record, a number that it shares with those of the same EIN and year. */
  readonly #employerNumbers: readonly number[];
  readonly #totals = new Map<number, PersonTotal>();
  readonly #namesWithoutSsn = new Map<string, number>();
  readonly #firstLines = new Map<string, number>();

  private constructor({ employers }: WageFile) {
    const numbers = new Map(employers.map(({ ein, year }, index) => [ein + year, index]));
    this.#employerNumbers = employers.map(({ ein, year }) => numbers.get(ein + year) ?? 0);
  }

  static async in(file: WageFile, w2s: Pages<W2>): Promise<People> {
    const people = new People(file);
    await people.#findRepeated(w2s, file.records);
    for await (const page of people.#totals.size > 0 ? w2s : [])
      for (const w2 of page) {
        const total = people.#totals.get(people.#personOf(w2));
        if (total) addTo(total, w2);
      }
    return people;
  }

  totalFor(w2: W2): PersonTotal {
    return this.#totals.get(this.#personOf(w2)) ?? addTo(emptyTotal(), w2);
  }

  /** Section 4.2.5 forbids an electronic Form W-2c where SSA could not tell whose W-2 it corrects. */
  foundInSsn(w2: W2): Found[] {
    const [, , ssn, first, last] = w2;
    if (ssn !== NO_SSN)
      return isIssuable(ssn) ? [] : [['ssn-impossible', capitalized(whyImpossible(ssn))]];
    if (first === '' && last === '')
      return [['ssn-missing', `All zeros, and no name. ${CALL_SSA}`]];
    if (this.#sharesNameWithoutSsn(w2))
      return [
        [
          'ssn-missing',
          `All zeros, like another W-2 in this name, so SSA may credit both to one person. ${CALL_SSA}`,
        ],
      ];
    return [['ssn-missing', 'All zeros. When the number comes, file Form W-2c']];
  }

  /** Call it once for each W-2, in the file's order. */
  foundTwice(w2: W2): Found[] {
    const [line, , ssn, , , oasdiWages, oasdiTax, medicareWages, medicareTax, , , others] = w2;
    const person = this.#personOf(w2);
    if (ssn === NO_SSN ? !this.#sharesNameWithoutSsn(w2) : !this.#totals.has(person)) return [];
    const who = ssn === NO_SSN ? this.#nameOf(w2) : person;
    const key = [who, oasdiWages, oasdiTax, medicareWages, medicareTax, others].join();
    const firstLine = this.#firstLines.get(key);
    if (firstLine !== undefined)
      return [['duplicate', `The same employee and amounts as line ${formatCount(firstLine)}`]];
    this.#firstLines.set(key, line);
    return [];
  }

  async #findRepeated(w2s: Pages<W2>, count: number): Promise<void> {
    const persons = new Float64Array(count);
    let next = 0;
    for await (const page of w2s)
      for (const w2 of page) {
        persons[next++] = this.#personOf(w2);
        const [, , ssn] = w2;
        if (ssn !== NO_SSN) continue;
        const name = this.#nameOf(w2);
        this.#namesWithoutSsn.set(name, (this.#namesWithoutSsn.get(name) ?? 0) + 1);
      }
    persons.sort();
    for (const [index, person] of persons.entries())
      if (person === persons[index + 1]) this.#totals.set(person, emptyTotal());
  }

  /** One number for each EIN, year and SSN. Without an SSN it is NaN, which equals no other. */
  #personOf([, employer, ssn]: W2): number {
    if (ssn === NO_SSN || !/^\d{9}$/.test(ssn)) return Number.NaN;
    return (this.#employerNumbers[employer] ?? 0) * 1e9 + Number(ssn);
  }

  #nameOf([, employer, , first, last]: W2): string {
    const letters = `${first},${last}`.toUpperCase().replace(/[^\p{L},]/gu, '');
    return `${this.#employerNumbers[employer]},${letters}`;
  }

  #sharesNameWithoutSsn(w2: W2): boolean {
    return (this.#namesWithoutSsn.get(this.#nameOf(w2)) ?? 0) > 1;
  }
}

function emptyTotal(): PersonTotal {
  return { wages: 0, tax: 0, perhapsTax: 0, lines: [] };
}

function addTo(
  total: PersonTotal,
  [line, , , , , wages, tax, , , uncollected, combined]: W2,
): PersonTotal {
  total.wages += wages;
  total.tax += tax + uncollected;
  total.perhapsTax += combined;
  total.lines.push(line);
  return total;
}
