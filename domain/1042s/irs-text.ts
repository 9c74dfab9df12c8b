// The IRS's schema takes no accents and little punctuation, and each field has its own alphabet.
import anyAscii from 'any-ascii';

interface Alphabet {
  readonly others: RegExp;
  readonly length: number;
}

const FIELDS = {
  personName: { others: /[^A-Za-z-]+/g, length: 20 },
  contactName: { others: /[^A-Za-z0-9-]+/g, length: 35 },
  businessName: { others: /[^A-Za-z0-9#()&'-]+/g, length: 75 },
  street: { others: /^[^A-Za-z0-9]+|[^A-Za-z0-9/-]+/g, length: 35 },
  city: { others: /[^A-Za-z]+/g, length: 40 },
  foreignCity: { others: /[^A-Za-z]+/g, length: 50 },
  province: { others: /[^!-~]+/g, length: 17 },
  postalCode: { others: /[^!-~]+/g, length: 16 },
  foreignTin: { others: /[^!-~]+/g, length: 50 },
  account: { others: /[^!-~]+/g, length: 30 },
} as const satisfies Record<string, Alphabet>;

export type IrsField = keyof typeof FIELDS;

/**
 * Spells the text in ASCII and removes the characters that the field forbids. It does not cut the
 * text to the field's length.
 */
function folded(field: IrsField, text: string): string {
  const { others } = FIELDS[field];
  // O'Brien is one word, so an apostrophe goes without leaving a space.
  return anyAscii(setApart(text.normalize('NFC')))
    .replace(others, (found) => (/^['`]+$/.test(found) ? '' : ' '))
    .trim();
}

export function irsText(field: IrsField, text: string): string {
  return folded(field, text).slice(0, FIELDS[field].length).trim();
}

export function isCut(field: IrsField, text: string): boolean {
  return folded(field, text).length > FIELDS[field].length;
}

/** What does not fit the first line goes on in the second, which may then be too long. */
export function streetLines(first: string, second: string): [string, string] {
  const [one = '', two = ''] = [first, second]
    .map((line) => folded('street', line))
    .filter(Boolean);
  const { length } = FIELDS.street;
  if (one.length <= length) return [one, two];
  const space = one.lastIndexOf(' ', length);
  const at = space > 0 ? space : length;
  return [one.slice(0, at), folded('street', `${one.slice(at)} ${two}`)];
}

// ½, ², ① and Ⅳ. A fraction may also be built of several characters, as ¹⁄₂ and ⅟₂ are.
const NUMERAL = /\p{No}+[/⁄∕]\p{No}+|⅟\p{N}+|[¼-¾⅐-⅞↉]|[⁰¹²³⁴-⁹]+|[₀-₉]+|[\p{No}\p{Nl}]/gu;

/**
 * Prepares text for being spelled in ASCII. A special numeral would run into the digits beside it,
 * making 5351/2 of 535½, and a symbol would become a word, making Ndeg 5 of N° 5. A symbol
 * that stands for letters, such as № or Ⓐ, keeps them.
 */
function setApart(text: string): string {
  return text
    .replace(NUMERAL, (numeral, at: number) => {
      const before = /[\p{L}\p{N}]/u.test(text.charAt(at - 1)) ? ' ' : '';
      const after = /[\p{L}\p{Nd}]/u.test(text.charAt(at + numeral.length)) ? ' ' : '';
      return before + numeral + after;
    })
    .replace(/\p{So}/gu, (symbol) => ` ${symbol.normalize('NFKC').replace(/\p{So}/gu, '')} `);
}
