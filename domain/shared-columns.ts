// Columns that change what a row means, in the file of any job.
import type { ColumnDeclaration, WatchedColumn } from './file-declaration.ts';
import { plainHeading } from './headings.ts';

const US_DOLLARS =
  /^(?:usd|840|us|usd?(?:us)?dollars?|unitedstatesdollars?(?:usd)?|usdollars?usd|dollars?)$/;
const OTHER_CURRENCY =
  /(?![$¢])\p{Sc}|\b(?:euros?|pounds|sterling|yen|yuan|pesos|rupees|francs)\b/iu;
const UNITED_STATES = /^(?:us|usa|840|(?:usa?|the)?unitedstates(?:ofamerica)?(?:usa?)?)$/;

/** Its value is USD for US dollars in any spelling, and otherwise as written. */
export const CURRENCY = {
  kind: 'text',
  tidy: (text: string): string =>
    text === '$' || US_DOLLARS.test(plainHeading(text)) ? 'USD' : text,
  headings: [
    '(?:[a-z]*(?:pay|payment|rate|salary|compensation|comp|amount|transaction|local))?(?:currency|curr|ccy)(?:code|cd|id|name|type)?',
    '[a-z]*currency(?:code|cd)?',
  ],
} as const satisfies ColumnDeclaration;

/** For a value of `CURRENCY`. A row that names no currency is in dollars. */
export function isUsDollars(currency: string | undefined): boolean {
  return !currency || currency === 'USD';
}

/** Whether the heading of a column of amounts says that they are not dollars, as "Rate (EUR)" does. */
export function namesOtherCurrency(heading: string): boolean {
  // Only a code at either end counts, and not ALL or TOP, which are ordinary words too.
  const words = heading.match(/[A-Za-z]+/g) ?? [];
  const codes = Intl.supportedValuesOf('currency').filter((code) => !/USD|ALL|TOP/.test(code));
  return (
    OTHER_CURRENCY.test(heading) ||
    [words[0], words.at(-1)].some((word) => codes.includes(word?.toUpperCase() ?? ''))
  );
}

export function isUnitedStates(country: string): boolean {
  return UNITED_STATES.test(plainHeading(country));
}

/** The employer's EIN. The reader uses it to skip the rows of other employers. */
export const EIN = {
  kind: 'ein',
  headings: [
    '(?:employer|company|payer|entity|withholdingagent)?(?:federal|fed)?f?ein(?:number|no)?',
    '(?:federal|fed)?employer(?:id|identification)(?:number|no)(?:f?ein)?',
    '(?:employer|company|cmp|payer)(?:federal|fed)?(?:taxid|tin)(?:number|no)?',
  ],
} as const satisfies ColumnDeclaration;

const ONE_EMPLOYER = {
  unless: 'ein',
  consequence:
    "All rows were taken as one employer's. If the companies have different EINs, export one at a time.",
};

/** For a file that may hold several employers, and has no column that surely gives their EINs. */
export const SEVERAL_EMPLOYERS: readonly WatchedColumn[] = [
  {
    ...ONE_EMPLOYER,
    headings: [
      '(?:payroll|cmp)?(?:company|legalentity|employer)(?:name|code|id)?',
      '(?:co|cmp)(?:name|code|id)',
    ],
    isUnusual: (company, first) => company.toLowerCase() !== first.toLowerCase(),
    shows: 'another company than the first row does',
  },
  {
    ...ONE_EMPLOYER,
    // Under these headings, some systems give the employer's number, and others each person's own.
    headings: ['(?:federal|fed)(?:tax)?id(?:number|no)?'],
    isUnusual: (number, first) => number !== first && !/^\w{3}-\w{2}-/.test(number),
    shows: 'another tax ID than the first row does',
  },
];
