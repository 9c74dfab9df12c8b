// Numbers as people and programs write them. The results are plain decimal strings, never floats.
import Big from 'big.js';

export type DecimalMark = 'point' | 'comma';

export interface WrittenNumber {
  readonly value: string;
  readonly isPercent: boolean;
}

// A fast path for the usual form of a number. Trailing zeros of the fraction are not captured.
const USUAL = /^\$?(0|[1-9]\d*)(?:\.(\d*[1-9])?0*)?$/;
const DOLLARS = /US\s?\$|USD|\$/gi;
const SIGNED =
  /^(?:\((?<inBrackets>.*)\)|[-−–](?<afterSign>.*)|(?<beforeSign>.*)-|\+?(?<plain>.*))$/s;
const DIGITS = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.\d*)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d*)?$/,
} as const;

export function isForeignMoney(text: string): boolean {
  return /(?!\$)\p{Sc}|\b(?:EUR|GBP|CAD|AUD|MXN|CHF|JPY|INR)\b|\b(?:CA?|AU?|MX)\$/u.test(text);
}

/** Undefined if it is no number with this decimal mark. */
export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const [, whole, fraction] = (mark === 'point' && USUAL.exec(text)) || [];
  if (whole) return { value: fraction ? `${whole}.${fraction}` : whole, isPercent: false };
  const bare = text.replace(DOLLARS, '').replace(/\s+/g, ' ').replaceAll('’', "'").trim();
  const isPercent = bare.endsWith('%');
  // Accountants write zero as a dash.
  if (bare === '-') return { value: '0', isPercent };
  const { inBrackets, afterSign, beforeSign, plain } =
    SIGNED.exec(bare.replace(/ ?%$/, ''))?.groups ?? {};
  const digits = (inBrackets ?? afterSign ?? beforeSign ?? plain ?? '').trim().replace(/^'/, '');
  if (!/\d/.test(digits) || !DIGITS[mark].test(digits)) return undefined;
  const decimal =
    mark === 'point'
      ? digits.replace(/[, ']/g, '')
      : digits.replace(/[. ']/g, '').replace(',', '.');
  const value = new Big(decimal).toFixed();
  return { value: plain === undefined && value !== '0' ? `-${value}` : value, isPercent };
}

/**
 * Which decimal mark a number must be using. Returns `either` if both marks give a number, and
 * undefined if the text says nothing about the mark.
 */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const asPoint = readNumber(text, 'point');
  const asComma = readNumber(text, 'comma');
  if (asPoint && asComma) return 'either';
  return asPoint ? 'point' : asComma && 'comma';
}

/** With thousands separators, and at least `places` decimals. */
export function formatDecimal(value: string, places = 0): string {
  const [whole = '', fraction = ''] = value.split('.');
  const decimals = fraction.padEnd(places, '0');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (decimals && `.${decimals}`);
}

export function formatDollars(value: string, places = 2): string {
  return `$${formatDecimal(value, places)}`.replace('$-', '-$');
}
