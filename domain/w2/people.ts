// The rules that compare a W-2 with the same employer's other W-2s.
import { isIssuable, whyImpossible } from '../employees/ssn.ts';
import type { Pages } from '../long-list.ts';
import { capitalized, formatCount } from '../words.ts';
import type { PersonTotal } from './amounts.ts';
import type { Found } from './findings.ts';
import { type Employer, NO_SSN, type W2 } from './w2.ts';

const CALL_SSA = 'When the number comes, call SSA at 1-800-772-6270 instead of filing a correction';

/**
 * Call `see` for each W-2 as the file is read, then `addUp`, and only then ask for findings. To
 * save memory, it keeps totals and names only for people who have several W-2s or no SSN.
 */
export class People {
  readonly #employers: readonly Employer[];
  /** For each RE record, a number that it shares with those of the same EIN and year. */
  readonly #employerNumbers: number[] = [];
  readonly #numbersByEinAndYear = new Map<string, number>();
  #persons: number[] = [];
  readonly #totals = new Map<number, PersonTotal>();
  readonly #namesWithoutSsn = new Map<string, number>();
  readonly #firstLines = new Map<string, number>();

  /** `employers` grows as the file is read. */
  constructor(employers: readonly Employer[]) {
    this.#employers = employers;
  }

  see(w2: W2): void {
    const [, employer, ssn] = w2;
    this.#employerNumbers[employer] ??= this.#numberFor(employer);
    this.#persons.push(this.#personOf(w2));
    if (ssn !== NO_SSN) return;
    const name = this.#nameOf(w2);
    this.#namesWithoutSsn.set(name, (this.#namesWithoutSsn.get(name) ?? 0) + 1);
  }

  /** Goes through the W-2s again only if somebody has several. */
  async addUp(w2s: Pages<W2>): Promise<void> {
    const persons = Float64Array.from(this.#persons).toSorted();
    this.#persons = [];
    for (const [index, person] of persons.entries())
      if (person === persons[index + 1]) this.#totals.set(person, emptyTotal());
    if (this.#totals.size === 0) return;
    for await (const page of w2s)
      for (const w2 of page) {
        const total = this.#totals.get(this.#personOf(w2));
        if (total) addTo(total, w2);
      }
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

  #numberFor(employer: number): number {
    const { ein, year } = this.#employers[employer] as Employer;
    const number = this.#numbersByEinAndYear.get(ein + year) ?? employer;
    this.#numbersByEinAndYear.set(ein + year, number);
    return number;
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
