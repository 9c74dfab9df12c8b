const MASK = '•';
const SSN_IN_TEXT = /(?<!\d)(?:\d{3}[\p{Pd}. ]?\d{2}[\p{Pd}. ]?|[x*]{3}-?[x*]{2}-?)\d{4}(?!\d)/iu;
const SSN_AS_WORD = /(?<![\da-z])\d{3}[\p{Pd} ]?\d{2}[\p{Pd} ]?\d{4}(?![\da-z])/giu;

export const ZIP_PLUS_4 = /^\d{5}[- ]?\d{4}$/;

/** For text that staff type, such as a reason or a note, before it is stored or sent. */
export function mayHoldSsn(text: string): boolean {
  return SSN_IN_TEXT.test(text);
}

/** For our own sentences, which may quote an argument but must keep dates and ports readable. */
export function maskSsns(text: string): string {
  return text.replace(SSN_AS_WORD, MASK.repeat(9));
}

/** For foreign text and for fields that should hold no number, where part of an SSN may hide. */
export function maskNumbers(text: string): string {
  return text.replace(/\d(?:[\p{Pd}.,/ ]*\d){2,}/gu, (digits) => digits.replace(/\d/g, MASK));
}
