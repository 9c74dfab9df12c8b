import Big from 'big.js';
import { comparable } from '../employees/id.ts';
import type { Names } from '../verification/records.ts';
import type { Address } from './address.ts';
import { irsText } from './irs-text.ts';
import type { Amounts, Person, Treatment } from './payment.ts';
import { type Sum, treatmentKey } from './recipients.ts';

/** In whole dollars. */
export interface Boxes extends Amounts<number> {
  /** Box 6. Null without an allowance. */
  readonly net: number | null;
  /** Box 10. */
  readonly credit: number;
  readonly stateTaxes: readonly { readonly state: string; readonly tax: number }[];
}

/** All that is written of one form. It holds TINs. */
export interface Form extends Treatment, Boxes {
  readonly formId: string;
  readonly employeeId: string;
  readonly person: Person;
  readonly address: Address;
}

// The IRS's schema requires a first and a last name. A person with only one name gets FNU ("first
// name unknown") as the first, as on a US visa.
const NO_FIRST_NAME = 'FNU';

/** Identifies a form across exports: two forms with the same key are the same form. */
export function formKey(form: Treatment & { readonly employeeId: string }): string {
  return `${comparable(form.employeeId)} / ${treatmentKey(form)}`;
}

export function formIdOf(year: string, number: number): string {
  return year + String(number).padStart(6, '0');
}

/** Each box is rounded once, and boxes 6 and 10 follow from the rounded ones. */
export function boxesOf(sum: Sum, agentsState: string): Boxes {
  const gross = dollars(sum.gross);
  const allowance = dollars(sum.allowance);
  const withheld = dollars(sum.withheld);
  const repaid = dollars(sum.repaid);
  const byState = new Map<string, Big>();
  for (const [named, tax] of Object.entries(sum.stateTaxes)) {
    const state = named || agentsState;
    byState.set(state, new Big(tax).plus(byState.get(state) ?? 0));
  }
  return {
    gross,
    allowance,
    net: allowance === 0 ? null : gross - allowance,
    withheld,
    repaid,
    credit: withheld - repaid,
    stateTaxes: [...byState.keys()]
      .toSorted()
      .map((state) => ({ state, tax: dollars(byState.get(state) ?? 0) }))
      .filter(({ tax }) => tax !== 0),
  };
}

/** As the IRS's schema takes them. The last name is empty only if no name has a letter. */
export function irsNames({ first, middle, last }: Names): Names {
  return withBothNames({ first: irsName(first), middle: irsName(middle), last: irsName(last) });
}

/**
 * The names for the printed copies. They keep their own spelling, but show FNU wherever the filing
 * does, so that the two agree.
 */
export function printedNames({ first, middle, last }: Names): Names {
  const ifFiled = (name: string): string => (irsName(name) ? name : '');
  return withBothNames({ first: ifFiled(first), middle: ifFiled(middle), last: ifFiled(last) });
}

function irsName(name: string): string {
  return irsText('personName', name).replace(/^[ -]*$/, '');
}

function withBothNames({ first, middle, last }: Names): Names {
  return first && last
    ? { first, middle, last }
    : { first: NO_FIRST_NAME, middle, last: last || first };
}

function dollars(amount: Big.BigSource): number {
  // Adding zero turns -0 into 0.
  return new Big(amount).round(0, Big.roundHalfUp).toNumber() + 0;
}
