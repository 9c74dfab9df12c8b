// The rules that need only the file and the year's figures. Amounts are in cents.
import Big from 'big.js';
import { ControlTables } from '../tables/control-tables.ts';
import { formatCents } from '../words.ts';
import type { Found } from './findings.ts';
import type { Employer, W2 } from './w2.ts';

const DOLLAR = 100;

export class YearFigures {
  readonly wageBase: number;
  readonly rate: Big;
  readonly mostTax: number;
  readonly #householdMinimum: () => string;

  constructor(tables: ControlTables, year: string) {
    const day = `${year}-12-31`;
    this.wageBase = new Big(tables.parameter('oasdi-wage-base', day)).times(DOLLAR).toNumber();
    this.rate = new Big(tables.parameter('oasdi-rate', day)).times('0.01');
    this.mostTax = this.rate.times(this.wageBase).round().toNumber();
    // Looked up only when it is used. Only household employers need this figure, so a year that
    // lacks it must not stop the check for anyone else.
    this.#householdMinimum = () => tables.parameter('household-minimum', day);
  }

  #minimum: Big | undefined;

  get householdMinimum(): Big {
    return (this.#minimum ??= new Big(this.#householdMinimum()).times(DOLLAR));
  }
}

export function foundInAmounts(
  [, , , , , oasdiWages, oasdiTax, medicareWages, medicareTax]: W2,
  { employment }: Employer,
  figures: YearFigures,
): Found[] {
  const found: Found[] = [];
  if (medicareWages < oasdiWages)
    found.push([
      'medicare-below-oasdi',
      `${formatCents(medicareWages)} against ${formatCents(oasdiWages)}`,
    ]);

  const baseless = [
    oasdiTax > 0 && oasdiWages === 0 && `Social Security tax of ${formatCents(oasdiTax)}`,
    medicareTax > 0 && medicareWages === 0 && `Medicare tax of ${formatCents(medicareTax)}`,
  ].filter(Boolean);
  if (baseless.length > 0) found.push(['tax-without-wages', baseless.join(', and ')]);

  const low =
    employment === 'H' &&
    [oasdiWages, medicareWages].find((wages) => wages > 0 && figures.householdMinimum.gt(wages));
  if (low)
    found.push([
      'below-household-minimum',
      `${formatCents(low)} against ${formatCents(figures.householdMinimum.toNumber())}`,
    ]);

  const hasOasdi = oasdiWages + oasdiTax > 0;
  const hasMedicare = medicareWages + medicareTax > 0;
  if (employment === 'Q' && hasOasdi)
    found.push(['wages-not-allowed', 'Code Q (Medicare only), with Social Security amounts']);
  if (employment === 'X' && (hasOasdi || hasMedicare))
    found.push([
      'wages-not-allowed',
      'Code X (railroad), with Social Security or Medicare amounts',
    ]);
  return found;
}

/** All of one person's records with one employer in one year. */
export interface PersonTotal {
  wages: number;
  /** What was withheld, and what box 12 reports as uncollected. */
  tax: number;
  /** Uncollected tax of which an unknown part is Social Security's. */
  perhapsTax: number;
  readonly lines: number[];
}

export function foundInPerson(
  { wages, tax, perhapsTax, lines }: PersonTotal,
  { wageBase, rate, mostTax }: YearFigures,
): Found[] {
  const found: Found[] = [];
  const added =
    lines.length > 1
      ? `, in lines ${lines.slice(0, 5).join(', ')}${lines.length > 5 ? ' and more' : ''} together`
      : '';
  if (wages > wageBase)
    found.push([
      'over-wage-base',
      `${formatCents(wages)} against ${formatCents(wageBase)}${added}`,
    ]);
  const due = rate.times(wages).toNumber();
  if (tax > mostTax)
    found.push([
      'oasdi-tax-differs',
      `${formatCents(tax)}, and the year's most is ${formatCents(mostTax)}${added}`,
    ]);
  else if (due < tax - DOLLAR || due > tax + perhapsTax + DOLLAR)
    found.push([
      'oasdi-tax-differs',
      `${formatCents(tax)}, and the wages make it ${formatCents(Math.round(due))}${added}`,
    ]);
  return found;
}
