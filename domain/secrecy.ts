const MASK = '•';
const SSN_IN_TEXT = /(?<!\d)(?:\d{3}[\p{Pd}. ]?\d{2}[\p{Pd}. ]?|[x*]{3}-?[x*]{2}-?)\d{4}(?!\d)/iu;
const LOOSELY_TYPED = /(?<!\d)\d{3}[\p{Pd}./_\s]{0,3}\d{2}[\p{Pd}./_\s]{0,3}\d{4}(?!\d)/u;
const NINE_DIGITS =
  /(?<!\d[\p{Pd}./_\s]{0,3})\d(?:[\p{Pd}./_\s]{0,3}\d){8}(?![\p{Pd}./_\s]{0,3}\d)/u;
const LAST_FOUR =
  /(?:\bend(?:s|ing)(?: in| with)?|\blast (?:4|four)(?: digits)?|\bssn)(?: is| are)?\W{1,4}\d{4}(?![\d/-])/i;
const SSN_AS_WORD = /(?<![\da-z])\d{3}[\p{Pd} ]?\d{2}[\p{Pd} ]?\d{4}(?![\da-z])/giu;
const CALLED_AN_SSN =
  /(?:ssn|ss|itin|\btin|social|security)(?: ?(?:number|no|is|was|be))*\W*\d{3}/i;
const OTHER_TAX_NUMBER =
  /(?<![\d-])\d{2}-\d{7}(?![\d-])|\b(?:f?tin|ein|tax ?(?:id|number))\b(?:\W+(?:number|no|is|was|should|be))*\W+[a-z]{0,5}\d[\w/-]{4}/i;
// A ZIP+4, or nine digits that a word or a prefix such as INC says are something else.
const PLAINLY_NO_SSN =
  /(?<![\d-])\d{5}-\d{4}(?![\d-])|(?:\b(?:ticket|case|ref|reference|incident|request|tracking|invoice|order|check|claim|zip|zip code)\b(?: ?(?:number|no|id))?[ .:#]*|\b(?:INC|REQ|RITM|TKT|CHG|HR|CS|SR)-?)\d{9}(?!\d)/gi;

export const ZIP_PLUS_4 = /^\d{5}[- ]?\d{4}$/;

/** With fewer people than this, a total in an email would show someone's pay. */
export const FEWEST_IN_A_TOTAL = 3;

export function mayHoldSsn(text: string): boolean {
  return SSN_IN_TEXT.test(text);
}

/**
 * A stricter test for notes and reasons, where people also quote an SSN's last four digits. It
 * allows numbers that are plainly something else, such as a ticket number.
 */
export function mayHoldPartOfSsn(text: string): boolean {
  const others = CALLED_AN_SSN.test(text) ? text : text.replace(PLAINLY_NO_SSN, '');
  return (
    mayHoldSsn(others) ||
    LOOSELY_TYPED.test(others) ||
    LAST_FOUR.test(text) ||
    OTHER_TAX_NUMBER.test(others)
  );
}

/**
 * The strictest test: it also finds nine digits however they are grouped. Use it for text that
 * never needs such a number.
 */
export function hasNineDigits(text: string): boolean {
  return mayHoldPartOfSsn(text) || NINE_DIGITS.test(text);
}

/**
 * Masks whole SSNs only. Use it for our own sentences, which may quote an argument but must keep
 * dates and ports readable.
 */
export function maskSsns(text: string): string {
  return text.replace(SSN_AS_WORD, MASK.repeat(9));
}

/**
 * Masks every run of three or more digits. Use it for text from outside, and for fields that should
 * hold no number, since either may hold part of an SSN.
 */
export function maskNumbers(text: string): string {
  if (!/\d/.test(text)) return text;
  return text.replace(/\d(?:[\p{Pd}.,/ ]*\d){2,}/gu, (digits) => digits.replace(/\d/g, MASK));
}
