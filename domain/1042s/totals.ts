import Big from 'big.js';
import type { FormWarning, HoldReason } from './checks.ts';
import type { Boxes } from './form.ts';
import type { Sum } from './recipients.ts';
import type { Fate, Selection } from './selection.ts';

/** A total of payments, exact to the cent. */
export type PaymentTotal = Pick<Sum, 'payments' | 'gross' | 'withheld'>;

/** A total of the forms' boxes, each of which is already rounded to whole dollars. */
export interface BoxTotal extends Omit<Boxes, 'stateTaxes' | 'net'> {
  readonly forms: number;
  readonly net: number;
}

export interface FormTotals extends BoxTotal {
  readonly recipients: number;
  readonly byIncomeCode: readonly (BoxTotal & { readonly incomeCode: string })[];
  /** What became of the year's payments. */
  readonly payments: Readonly<Record<Fate, PaymentTotal>>;
  readonly held: readonly (readonly [HoldReason, number])[];
  readonly warnings: readonly (readonly [FormWarning, number])[];
  readonly formsWithWarnings: number;
  readonly outdated: number;
}

export function boxTotal(forms: readonly Boxes[]): BoxTotal {
  const sumOf = (box: Exclude<keyof Boxes, 'stateTaxes'>): number =>
    forms.reduce((sum, form) => sum + (form[box] ?? 0), 0);
  return {
    forms: forms.length,
    gross: sumOf('gross'),
    allowance: sumOf('allowance'),
    net: sumOf('net'),
    withheld: sumOf('withheld'),
    repaid: sumOf('repaid'),
    credit: sumOf('credit'),
  };
}

export function paymentTotal(parts: readonly PaymentTotal[]): PaymentTotal {
  const sumOf = (box: 'gross' | 'withheld'): string =>
    parts.reduce((sum, part) => sum.plus(part[box]), new Big(0)).toFixed();
  return {
    payments: parts.reduce((sum, { payments }) => sum + payments, 0),
    gross: sumOf('gross'),
    withheld: sumOf('withheld'),
  };
}

export function totalsOf({ review, held, outdated, sums }: Selection): FormTotals {
  return {
    ...boxTotal(review),
    recipients: new Set(review.map(({ employeeId }) => employeeId)).size,
    byIncomeCode: [...new Set(review.map(({ incomeCode }) => incomeCode))]
      .toSorted()
      .map((incomeCode) => ({
        incomeCode,
        ...boxTotal(review.filter((form) => form.incomeCode === incomeCode)),
      })),
    payments: {
      written: paymentTotal(sums.written),
      held: paymentTotal(sums.held),
      earlier: paymentTotal(sums.earlier),
    },
    held: counted(held.map(({ reason }) => reason)),
    warnings: counted(review.flatMap(({ warnings }) => warnings)),
    formsWithWarnings: review.filter(({ warnings }) => warnings.length > 0).length,
    outdated: outdated.length,
  };
}

/** The commonest first. */
function counted<Name>(names: readonly Name[]): [Name, number][] {
  const counts = new Map<Name, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].toSorted(([, a], [, b]) => b - a);
}
