const MASK = '•';
const SSN_IN_TEXT = /(?<!\d)(?:\d{3}[\p{Pd}. ]?\d{2}[\p{Pd}. ]?|[x*]{3}-?[x*]{2}-?)\d{4}(?!\d)/iu;
const LAST_FOUR =
  /(?:\bend(?:s|ing)(?: in| with)?|\blast (?:4|four)(?: digits)?|\bssn)(?: is| are)?\W{1,4}\d{4}(?![\d/-])/i;
const SSN_AS_WORD = /(?<![\da-z])\d{3}[\p{Pd} ]?\d{2}[\p{Pd} ]?\d{4}(?![\da-z])/giu;

export const ZIP_PLUS_4 = /^\d{5}[- ]?\d{4}$/;

export function mayHoldSsn(text: string): boolean {
  return SSN_IN_TEXT.test(text);
}

/** For a note or a reason, in which people also quote the last four digits. */
export function mayHoldPartOfSsn(text: string): boolean {
  return mayHoldSsn(text) || LAST_FOUR.test(text);
}

/** For our own sentences, which may quote an argument but must keep dates and ports readable. */
export function maskSsns(text: string): string {
  return text.replace(SSN_AS_WORD, MASK.repeat(9));
}

/** For foreign text and for fields that should hold no number, where part of an SSN may hide. */
export function maskNumbers(text: string): string {
  return text.replace(/\d(?:[\p{Pd}.,/ ]*\d){2,}/gu, (digits) => digits.replace(/\d/g, MASK));
}
