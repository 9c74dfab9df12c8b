import { capitalized, formatCents, formatCount } from '../words.ts';
import type { Amounts, MoneyField } from './money-fields.ts';
import type { Remarks } from './w2.ts';

/** What one employer's RW records, or its RO records, add up to. */
export class Sums {
  count = 0;
  readonly #counted: string;
  readonly #fields: readonly MoneyField[];
  readonly #cents: number[];

  constructor(counted: string, fields: readonly MoneyField[]) {
    this.#counted = counted;
    this.#fields = fields;
    this.#cents = fields.map(() => 0);
  }

  add(amounts: Amounts): void {
    this.count++;
    for (let index = 0; index < amounts.length; index++)
      this.#cents[index] = (this.#cents[index] ?? 0) + (amounts[index] ?? 0);
  }

  /** Compares these sums with the figures in the total record, and reports each difference. */
  compare(count: number, amounts: Amounts, remarks: Remarks): void {
    compareCount(this.#counted, count, this.count, remarks);
    for (const [index, { label }] of this.#fields.entries()) {
      const stated = amounts[index] ?? 0;
      const sum = this.#cents[index] ?? 0;
      if (stated !== sum) differs(label, formatCents(stated), formatCents(sum), remarks);
    }
  }
}

export function compareCount(
  counted: string,
  stated: number,
  count: number,
  remarks: Remarks,
): void {
  if (stated !== count)
    differs(`number of ${counted}`, formatCount(stated), formatCount(count), remarks);
}

function differs(what: string, stated: string, sum: string, remarks: Remarks): void {
  remarks.find(
    'totals-differ',
    `${capitalized(what)}: it says ${stated}, and the records add up to ${sum}`,
  );
}
