// Columns that change what a row means, in the file of any job.
import type { ColumnDeclaration, WatchedColumn } from './file-declaration.ts';
import { plainHeading } from './headings.ts';

const US_DOLLARS =
  /^(?:usd|840|us|usd?(?:us)?dollars?|unitedstatesdollars?(?:usd)?|usdollars?usd|dollars?)$/;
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

export function isUnitedStates(country: string): boolean {
  return UNITED_STATES.test(plainHeading(country));
}

/** The employer's EIN. The reader uses it to skip the rows of other employers. */
export const EIN = {
  kind: 'ein',
  headings: [
    '(?:employer|company|payer|entity|withholdingagent)?(?:federal|fed)?f?ein(?:number|no)?',
    '(?:federal|fed)?employer(?:id|identification)(?:number|no)(?:f?ein)?',
    '(?:employer|company|payer)(?:federal|fed)?(?:taxid|tin)(?:number|no)?',
  ],
} as const satisfies ColumnDeclaration;

/** For a file that may hold several employers, and does not give their numbers. */
export const SEVERAL_COMPANIES: WatchedColumn = {
  headings: ['(?:payroll)?(?:company|legalentity|employer)(?:name|code|id)?'],
  unless: 'ein',
  isUnusual: (company, first) => company.toLowerCase() !== first.toLowerCase(),
  shows: 'another company than the first row does',
  consequence:
    "All rows were taken as one employer's. If the companies have different EINs, export one at a time.",
};
