/**
 * The parts of a cell's format that change what the value means, such as a date or leading zeros.
 */
export interface NumberFormat {
  readonly isDate: boolean;
  readonly isPercent: boolean;
  readonly sections: readonly Section[];
}

/** One part of a format such as `[<=99999]00000;00000-0000`. */
interface Section {
  readonly appliesTo: (number: number) => boolean;
  readonly tokens: readonly string[];
}

const TOKEN = /"[^"]*"|\[[^\]]*\]|[\\_*].|General|./gis;
const DIGIT = /^(?:[0#?]|General)$/i;
// A format with decimals, thousands, a percentage or an exponent is ignored: it only changes how
// the number looks, and may round it.
const ARITHMETIC = /^[.,%e]$/i;

export const NO_FORMAT: NumberFormat = { isDate: false, isPercent: false, sections: [] };

export function numberFormat(formatId: number, code: string | undefined): NumberFormat {
  if (code === undefined)
    return {
      isDate: (formatId >= 14 && formatId <= 17) || formatId === 22,
      isPercent: formatId === 9 || formatId === 10,
      sections: [],
    };
  const parts: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return {
    isDate: parts.flat().some((token) => /^[dy]$/i.test(token)),
    isPercent: parts.flat().includes('%'),
    sections: parts.map((tokens) => ({ tokens, appliesTo: conditionIn(tokens) })),
  };
}

/** A whole number with the zeros and the literal text that its format shows: 42 as E0042. */
export function shownNumber(number: number, { sections }: NumberFormat): string {
  const tokens = sections.find(({ appliesTo }) => appliesTo(number))?.tokens ?? [];
  const firstDigit = tokens.findIndex((token) => DIGIT.test(token));
  let digits = String(number);
  if (firstDigit < 0 || !/^\d+$/.test(digits) || tokens.some((token) => ARITHMETIC.test(token)))
    return digits;
  return tokens.reduceRight((shown, token, index) => {
    if (!DIGIT.test(token)) return literal(token) + shown;
    const taken = index === firstDigit ? digits : digits.slice(-1);
    digits = digits.slice(0, -1);
    return (taken || (token === '0' ? '0' : '')) + shown;
  }, '');
}

/** Text with what a format such as `"E"@` puts around it. */
export function shownText(text: string, { sections }: NumberFormat): string {
  const tokens = sections.at(-1)?.tokens;
  if (text === '' || !tokens?.includes('@')) return text;
  return tokens.map((token) => (token === '@' ? text : literal(token))).join('');
}

function literal(token: string): string {
  if (token.length === 1) return token;
  if (token[0] === '"') return token.slice(1, -1);
  // The rest are colors, conditions and padding.
  return token[0] === '\\' ? token.slice(1) : '';
}

function conditionIn(tokens: readonly string[]): Section['appliesTo'] {
  const condition = tokens.map((token) => /^\[([<>=]+)(-?[\d.]+)\]$/.exec(token)).find(Boolean);
  if (!condition) return () => true;
  const signs = condition[1] ?? '';
  const limit = Number(condition[2]);
  return (number) => signs.includes(number < limit ? '<' : number > limit ? '>' : '=');
}
