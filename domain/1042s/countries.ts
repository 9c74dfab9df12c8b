import { iso31661 } from 'iso-3166/1.js';
import { COUNTRY_LIST } from './country-list.ts';
import { nameKey, withoutFormOfState } from './country-names.ts';

/** The IRS's codes are not ISO's: its CH is China, and its ES is El Salvador. */
export type CodeList = 'irs' | 'iso';

export const UNITED_STATES = 'US';
export const CONGO_BRAZZAVILLE = 'CF';

// The countries that we believe have a tax treaty with the US. This was not checked against the
// IRS's own list.
const TREATY = new Set(
  `AJ AM AS AU BB BE BG BO BU CA CE CH CI CY DA EG EI EN EZ FI FR GG GM GR IC ID IN IS IT JA JM KG KS KZ LG LH
   LO LU MD MO MT MX NL NO NZ PK PL PO RO RP SF SI SP SW SZ TD TH TI TS TU TX UK UP UZ VE`.split(
    /\s+/,
  ),
);

const COUNTRIES = [
  ...COUNTRY_LIST.trim().split('\n'),
  'US US United States; US; USA; United States of America',
].map((line) => ({
  irs: line.slice(0, 2),
  iso: line.slice(3, 5),
  names: line.slice(6).split('; '),
}));

const BY_CODE = {
  irs: new Map(COUNTRIES.map((country) => [country.irs, country])),
  iso: new Map(COUNTRIES.map((country) => [country.iso, country])),
};

let byName: ReadonlyMap<string, string> | undefined;

/**
 * Whether the text is a two-letter code, whose meaning depends on the list that it comes from. US
 * is the exception, since it is the same in both.
 */
export function needsCodeList(text: string): boolean {
  return /^(?!US)[a-z]{2}$/i.test(text);
}

/** The IRS's code for a name, for one of ISO's three-letter codes, or for a two-letter code of the given list. */
export function readCountry(text: string, list: CodeList | undefined): string | undefined {
  if (needsCodeList(text)) return list && BY_CODE[list].get(text.toUpperCase())?.irs;
  byName ??= indexOfNames();
  return byName.get(nameKey(text)) ?? byName.get(withoutFormOfState(text));
}

export function countryName(irsCode: string): string {
  return BY_CODE.irs.get(irsCode)?.names[0] ?? '';
}

export function mayHaveTreaty(irsCode: string): boolean {
  return TREATY.has(irsCode);
}

function indexOfNames(): Map<string, string> {
  const common = new Intl.DisplayNames('en', { type: 'region' });
  const ofIso = new Map(iso31661.map(({ alpha2, alpha3, name }) => [alpha2, [name, alpha3]]));
  const index = new Map<string, string>();
  for (const { irs, iso, names } of COUNTRIES) {
    const others = iso === '--' ? [] : [common.of(iso) ?? [], ofIso.get(iso) ?? []].flat();
    for (const name of [...names, ...others]) index.set(nameKey(name), irs);
  }
  return index;
}
