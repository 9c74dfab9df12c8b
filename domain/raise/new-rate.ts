import Big from 'big.js';
import { comparable } from '../employees/id.ts';
import { remembering } from '../remembering.ts';
import { type Basis, PERIODS } from './basis.ts';
import type { Exception } from './exceptions.ts';
import { lineKey, type PayLine } from './pay-line.ts';
import { titleKey, type TitleScale } from './scale.ts';
import { effectiveFor, firstDate, type RaiseTerms, ROUND_TO, ROUNDINGS } from './terms.ts';

// Only flat amounts are divided. Forty decimal places are enough that cutting a quotient there
// never changes how it is later rounded.
const Exact = Big();
Exact.DP = 40;

const factorOf = remembering((percent) => new Big(percent).times('0.01').plus(1));
const quotientOf = remembering((fraction) => {
  const [dividend = '', divisor = ''] = fraction.split('/');
  return new Big(new Exact(dividend).div(divisor).toFixed());
});

export interface RaiseRules {
  readonly terms: RaiseTerms;
  readonly scale: ReadonlyMap<string, TitleScale>;
  /** By effective date. */
  readonly hoursPerYear: Readonly<Record<string, string>>;
  /** The `raisedKey` of each line that another raise has changed. */
  readonly alreadyRaised: ReadonlySet<string>;
}

/** A selected line, as the review shows it. Costs are for a year, and null without a usable rate. */
export interface RaisedLine extends Omit<PayLine, 'begins' | 'ends'> {
  /** Null if the rate does not change. */
  readonly newRate: string | null;
  readonly exception: Exception | null;
  readonly effective: string | null;
  readonly percent: string | null;
  readonly costBefore: string | null;
  readonly costAfter: string | null;
}

interface Outcome {
  readonly rate?: Big;
  readonly exception: Exception | null;
}

export function raisedKey(line: Pick<RaisedLine, 'employeeId' | 'line' | 'effective'>): string {
  return `${lineKey(line)} / ${line.effective}`;
}

export function raiseLine(payLine: PayLine, rules: RaiseRules): RaisedLine {
  const { employeeId, line, name, unit, title, step, account, schedule, basis, fte, oldRate } =
    payLine;
  const effective = effectiveFor(rules.terms, schedule);
  const given = oldRate === null || basis === 'by-agreement' ? undefined : new Big(oldRate);
  const old = given?.gt(0) ? given : undefined;
  const hourly = rules.hoursPerYear[effective ?? firstDate(rules.terms)] as string;
  const timesAYear = basis === 'hourly' ? hourly : basis === 'by-agreement' ? '1' : PERIODS[basis];

  const stays = old
    ? whyItStays(payLine, effective, rules)
    : basis === 'by-agreement'
      ? basis
      : 'rate-unusable';
  const { rate, exception } =
    old && !stays
      ? outcomeFor(payLine, old, timesAYear, rules)
      : { rate: undefined, exception: stays };
  const paidTimes = new Big(fte).times(timesAYear);
  const costAt = (each: Big): string => each.times(paidTimes).toFixed(2, Big.roundHalfUp);
  const costBefore = old ? costAt(old) : null;
  return {
    employeeId,
    line,
    oldRate,
    newRate: rate?.toFixed() ?? null,
    exception,
    name,
    unit,
    title,
    step,
    account,
    schedule,
    basis,
    fte,
    effective,
    percent: rate && old ? percentage(rate.minus(old), old) : null,
    costBefore,
    costAfter: rate ? costAt(rate) : costBefore,
  };
}

const Percent = Big();
Percent.DP = 2;

export function percentage(part: Big, whole: Big): string {
  return new Percent(part.times(100)).div(whole).toFixed(2);
}

function whyItStays(
  line: PayLine,
  effective: string | null,
  { alreadyRaised }: RaiseRules,
): Exception | null {
  if (effective === null) return 'no-effective-date';
  if (line.begins > effective) return 'begins-later';
  return alreadyRaised.size > 0 && alreadyRaised.has(raisedKey({ ...line, effective }))
    ? 'already-raised'
    : null;
}

function outcomeFor(
  line: PayLine,
  old: Big,
  timesAYear: string,
  { terms, scale }: RaiseRules,
): Outcome {
  const ofTitle = terms.hasScale ? scale.get(titleKey(line)) : undefined;
  const stepRate = ofTitle?.steps.get(comparable(line.step));
  const { minimum, maximum } = ofTitle?.range ?? {};
  if ((stepRate && old.gt(stepRate)) || (maximum && old.gt(maximum)))
    return { exception: 'above-maximum' };

  const isCovered = stepRate || (ofTitle?.range && (line.step === '' || ofTitle.steps.size === 0));
  const remark = terms.hasScale && !isCovered ? 'not-in-scale' : null;
  const byRule = stepRate ? new Big(stepRate) : byFormula(line.basis, old, timesAYear, terms);
  const [rate, exception]: [Big, Exception | null] =
    minimum && byRule.lt(minimum) && old.lt(minimum)
      ? [new Big(minimum), 'lifted-to-minimum']
      : maximum && byRule.gt(maximum)
        ? [new Big(maximum), 'capped-at-maximum']
        : [byRule, remark];
  return rate.gt(old) ? { rate, exception } : { exception: remark ?? 'no-increase' };
}

function byFormula(
  basis: Basis,
  old: Big,
  timesAYear: string,
  { percent, flat, roundTo, rounding }: RaiseTerms,
): Big {
  if (percent === null && flat === null) return old;
  const raised = percent === null ? old : old.times(factorOf(percent));
  const exact = flat === null ? raised : raised.plus(quotientOf(`${flat}/${timesAYear}`));
  return exact.round(ROUND_TO[roundTo ?? (basis === 'annual' ? '1' : '0.01')], ROUNDINGS[rounding]);
}
