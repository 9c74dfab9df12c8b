import Big from 'big.js';
import type { Answers, Input } from '../inputs.ts';
import { readNumber } from '../numbers.ts';
import { UsageProblem } from '../problem.ts';
import { mayHoldSsn } from '../secrecy.ts';
import { DATE_EXAMPLES, readTypedDate } from '../typed-dates.ts';
import { mention, say } from '../wording.ts';
import { BASES, type Basis } from './basis.ts';
import { RAISE_INPUTS } from './inputs.ts';
import { type Meanings, readMeanings } from './meanings.ts';
import { STATUS_MEANINGS, type StatusMeaning } from './status.ts';

/** The decimal places of each. */
export const ROUND_TO = { '0.0001': 4, '0.01': 2, '1': 0, '100': -2 } as const;

export const ROUNDINGS = {
  'half-up': Big.roundHalfUp,
  up: Big.roundUp,
  down: Big.roundDown,
} as const;

/** Stands for every pay schedule that has no effective date of its own. */
export const ANY_SCHEDULE = '*';

/** A comma, unless it stands before a year, as in "October 1, 2027". */
const BETWEEN_DATES = /,(?!\s*\d{4}\s*(?:,|$))\s*/;

/** A raise's terms as the user typed them, before they are checked. */
export type AskedTerms = Omit<Answers<typeof RAISE_INPUTS>, 'file' | 'scale'>;

export interface RaiseTerms {
  readonly name: string;
  /** The effective date for each pay schedule. */
  readonly effective: Readonly<Record<string, string>>;
  readonly percent: string | null;
  /** A flat increase, in dollars a year at full time. */
  readonly flat: string | null;
  readonly hasScale: boolean;
  readonly units: readonly string[];
  readonly titles: readonly string[];
  /** By default, annual rates to the dollar and the others to the cent. */
  readonly roundTo: keyof typeof ROUND_TO | null;
  readonly rounding: keyof typeof ROUNDINGS;
  readonly onTopOf: readonly string[];
  /** What the export's own words mean. A raise that 0.2.0 started has neither. */
  readonly bases?: Meanings<Basis>;
  readonly statuses?: Meanings<StatusMeaning>;
}

const FITS_AN_ID = /^[a-z0-9][\w-]{0,39}$/i;

/**
 * The name as the run's ID and its files carry it: "SX raise 2027" becomes `sx-raise-2027`. A name
 * that already fits an ID stays as it is.
 */
function raiseNameFrom(typed: string, input: Input): string {
  const name = FITS_AN_ID.test(typed)
    ? typed
    : typed
        .normalize('NFKD')
        .replace(/[\p{M}'’]/gu, '')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, '-')
        .replace(/^-|-$/g, '');
  checkRaiseName(name, input);
  return name;
}

export function checkRaiseName(name: string, input: Input = RAISE_INPUTS.name): void {
  if (FITS_AN_ID.test(name ?? '') && !mayHoldSsn(name)) return;
  throw new UsageProblem(
    'The name of a raise needs letters from A to Z or digits, has up to 40 characters, and must not look like an SSN.',
    { next: say`Give ${mention(input)} a name such as "SX raise 2027".` },
  );
}

export function readTerms(asked: AskedTerms, hasScale: boolean): RaiseTerms {
  const name = raiseNameFrom(asked.name, RAISE_INPUTS.name);
  const percent = amountIn(asked.percent, 'percent', '3.5');
  const flat = amountIn(asked.flat, 'flat', '1200');
  if (percent === null && flat === null && !hasScale)
    throw new UsageProblem('The raise needs a percentage, a flat amount or a scale.', {
      next: say`Give at least one of them, such as ${mention(RAISE_INPUTS.percent, '3')}.`,
    });
  return {
    name,
    effective: datesIn(asked.effective),
    percent,
    flat,
    hasScale,
    units: asked.unit ?? [],
    titles: asked.title ?? [],
    roundTo:
      asked.roundTo === undefined ? null : oneOf(ROUND_TO, asked.roundTo, RAISE_INPUTS.roundTo),
    rounding: oneOf(ROUNDINGS, asked.rounding ?? 'half-up', RAISE_INPUTS.rounding),
    onTopOf:
      asked.onTopOf?.map((other) => raiseNameFrom(other, RAISE_INPUTS.onTopOf).toLowerCase()) ?? [],
    bases: readMeanings(asked.basis ?? [], BASES, RAISE_INPUTS.basis),
    statuses: readMeanings(asked.status ?? [], STATUS_MEANINGS, RAISE_INPUTS.status),
  };
}

export function effectiveFor({ effective }: RaiseTerms, schedule: string): string | null {
  return (
    (Object.hasOwn(effective, schedule) ? effective[schedule] : effective[ANY_SCHEDULE]) ?? null
  );
}

export function firstDate({ effective }: RaiseTerms): string {
  return Object.values(effective).toSorted()[0] ?? '';
}

function amountIn(
  text: string | undefined,
  field: 'percent' | 'flat',
  example: string,
): string | null {
  if (text === undefined) return null;
  const number = readNumber(text, 'point');
  const isOfKind = field === 'percent' ? !/[$,]/.test(text) : !number?.isPercent;
  if (number && isOfKind && !number.value.startsWith('-')) return number.value;
  throw new UsageProblem(
    number?.value.startsWith('-')
      ? 'A raise cannot be negative: no rate is ever cut.'
      : `"${text}" is not ${field === 'flat' ? 'an amount' : 'a percentage'}.`,
    { next: say`Give ${mention(RAISE_INPUTS[field])} a number such as ${example}.` },
  );
}

function datesIn(given: readonly string[]): Record<string, string> {
  const dates = new Map<string, string>();
  const next = say`Give ${mention(RAISE_INPUTS.effective)} a date such as ${DATE_EXAMPLES}, or one for each schedule, such as MO=10/1/2027.`;
  for (const text of given.flatMap((each) => each.split(BETWEEN_DATES)).filter(Boolean)) {
    const [typed = '', schedule = ANY_SCHEDULE] = text
      .split('=')
      .map((side) => side.trim().toUpperCase())
      .toReversed();
    const read = schedule === '' ? { fault: 'It names no schedule.' } : readTypedDate(typed);
    if ('fault' in read)
      throw new UsageProblem(`"${text}" is not an effective date. ${read.fault}`, { next });
    const { date } = read;
    if ((dates.get(schedule) ?? date) !== date)
      throw new UsageProblem('One schedule has two effective dates.', { next });
    dates.set(schedule, date);
  }
  if (dates.size === 0) throw new UsageProblem('The raise needs an effective date.', { next });
  return Object.fromEntries(dates);
}

function oneOf<Choices extends object>(
  choices: Choices,
  text: string,
  input: Input,
): keyof Choices {
  if (Object.hasOwn(choices, text)) return text as keyof Choices;
  throw new UsageProblem(`"${text}" is none of ${Object.keys(choices).join(', ')}.`, { input });
}
