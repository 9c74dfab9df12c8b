// Every money field of EFW2, from sections 4.7 to 4.11 of SSA Publication 42-007 for tax year 2026.

export interface MoneyField {
  readonly label: string;
  /** Where it starts in the employee's record, RW or RO. */
  readonly at: number;
  /** Where its sum starts in the total record, RT or RU. */
  readonly totalAt: number;
  /** The first and last tax years in which it may hold an amount. */
  readonly since?: number;
  readonly until?: number;
  /** The first tax year whose layout had it, if that is later than `since`. */
  readonly added?: number;
}

const AMOUNT_WIDTH = 11;
const TOTAL_WIDTH = 15;

const box12 = (code: string): string => `box 12 code ${code}`;

/** Boxes 1 to 7, which every W-2 has. */
export const MAIN_AMOUNTS = {
  wages: { label: 'wages', at: 188, totalAt: 10 },
  federalTax: { label: 'federal tax', at: 199, totalAt: 25 },
  oasdiWages: { label: 'Social Security wages', at: 210, totalAt: 40 },
  oasdiTax: { label: 'Social Security tax', at: 221, totalAt: 55 },
  medicareWages: { label: 'Medicare wages', at: 232, totalAt: 70 },
  medicareTax: { label: 'Medicare tax', at: 243, totalAt: 85 },
  tips: { label: 'Social Security tips', at: 254, totalAt: 100 },
} as const satisfies Record<string, MoneyField>;

export const RW_AMOUNTS: readonly MoneyField[] = [
  ...Object.values(MAIN_AMOUNTS),
  { label: 'dependent care benefits', at: 276, totalAt: 130 },
  { label: box12('D'), at: 287, totalAt: 145 },
  { label: box12('E'), at: 298, totalAt: 160 },
  { label: box12('F'), at: 309, totalAt: 175 },
  { label: box12('G'), at: 320, totalAt: 190 },
  { label: box12('H'), at: 331, totalAt: 205 },
  { label: 'nonqualified plans under section 457', at: 353, totalAt: 235 },
  { label: box12('W'), at: 364, totalAt: 250, since: 2004 },
  { label: 'other nonqualified plans', at: 375, totalAt: 265 },
  { label: box12('Q'), at: 386, totalAt: 280, since: 2005 },
  { label: box12('C'), at: 408, totalAt: 310 },
  { label: box12('V'), at: 419, totalAt: 340, since: 2001 },
  { label: box12('Y'), at: 430, totalAt: 355, since: 2005 },
  { label: box12('AA'), at: 441, totalAt: 370, since: 2006 },
  { label: box12('BB'), at: 452, totalAt: 385, since: 2006 },
  { label: box12('DD'), at: 463, totalAt: 295, since: 2011 },
  { label: box12('FF'), at: 474, totalAt: 400, since: 2017 },
];

/** Those of RO that a rule reads by name. */
export const OPTIONAL_AMOUNTS = {
  uncollectedOnTipsCombined: { label: 'box 12 codes A and B', at: 23, totalAt: 25, until: 2025 },
  uncollectedOnInsurance: { label: box12('M'), at: 67, totalAt: 85, since: 2001 },
  uncollectedOnTips: { label: box12('A'), at: 155, totalAt: 205, added: 2026 },
  cashTips: { label: box12('TP'), at: 232, totalAt: 310, since: 2026 },
} as const satisfies Record<string, MoneyField>;

export const RO_AMOUNTS: readonly MoneyField[] = [
  { label: 'allocated tips', at: 12, totalAt: 10 },
  OPTIONAL_AMOUNTS.uncollectedOnTipsCombined,
  { label: box12('R'), at: 34, totalAt: 40 },
  { label: box12('S'), at: 45, totalAt: 55 },
  { label: box12('T'), at: 56, totalAt: 70 },
  OPTIONAL_AMOUNTS.uncollectedOnInsurance,
  { label: box12('N'), at: 78, totalAt: 100, since: 2001 },
  { label: box12('Z'), at: 89, totalAt: 115, since: 2005 },
  { label: box12('EE'), at: 111, totalAt: 145, since: 2011 },
  { label: box12('GG'), at: 122, totalAt: 160, since: 2018 },
  { label: box12('HH'), at: 133, totalAt: 175, since: 2018 },
  { label: box12('II'), at: 144, totalAt: 190, since: 2024 },
  OPTIONAL_AMOUNTS.uncollectedOnTips,
  { label: box12('B'), at: 166, totalAt: 220, added: 2026 },
  { label: box12('J'), at: 177, totalAt: 235, added: 2026 },
  { label: box12('K'), at: 188, totalAt: 250, since: 2006, added: 2026 },
  { label: box12('L'), at: 199, totalAt: 265, since: 2020, added: 2026 },
  { label: box12('P'), at: 210, totalAt: 280, since: 2018, added: 2026 },
  { label: box12('TA'), at: 221, totalAt: 295, since: 2026 },
  OPTIONAL_AMOUNTS.cashTips,
  { label: box12('TT'), at: 243, totalAt: 325, since: 2026 },
  { label: 'Puerto Rico wages', at: 275, totalAt: 355 },
  { label: 'Puerto Rico commissions', at: 286, totalAt: 370 },
  { label: 'Puerto Rico allowances', at: 297, totalAt: 385 },
  { label: 'Puerto Rico tips', at: 308, totalAt: 400 },
  { label: 'all pay subject to Puerto Rico tax', at: 319, totalAt: 415 },
  { label: 'Puerto Rico tax', at: 330, totalAt: 430 },
  { label: 'Puerto Rico retirement fund contributions', at: 341, totalAt: 445 },
  { label: "wages subject to another territory's tax", at: 363, totalAt: 460 },
  { label: "another territory's tax", at: 374, totalAt: 475 },
];

/** The one figure of RT that no W-2 has, so that there is no sum to compare it with. */
const SICK_PAY_TAX: MoneyField = { label: 'tax withheld on sick pay', at: 0, totalAt: 325 };

export interface MoneyRecord {
  readonly fields: readonly MoneyField[];
  readonly start: 'at' | 'totalAt';
  readonly width: number;
  /** Where the gaps between the fields start. SSA reserves them, and they are as wide as a field. */
  readonly reserved: readonly number[];
}

const OF_EMPLOYEE = { start: 'at', width: AMOUNT_WIDTH } as const;
const OF_TOTALS = { start: 'totalAt', width: TOTAL_WIDTH } as const;

export const MONEY_RECORDS = {
  RW: { ...OF_EMPLOYEE, fields: RW_AMOUNTS, reserved: [265, 342, 397] },
  RO: { ...OF_EMPLOYEE, fields: RO_AMOUNTS, reserved: [100, 254, 352] },
  RT: { ...OF_TOTALS, fields: [...RW_AMOUNTS, SICK_PAY_TAX], reserved: [115, 220] },
  RU: { ...OF_TOTALS, fields: RO_AMOUNTS, reserved: [130, 340] },
} as const satisfies Record<string, MoneyRecord>;

/** Cents, in the order of the record's fields. A blank field is null, and one that is no number is NaN. */
export type Amounts = readonly (number | null)[];

export function readAmounts(record: string, { fields, start, width }: MoneyRecord): Amounts {
  return fields.map((field) => centsAt(record, field[start], width));
}

const ZERO = '0'.charCodeAt(0);

/** Parses by character code for speed, since a large file has tens of millions of amounts. */
export function centsAt(record: string, position: number, width: number): number | null {
  const start = position - 1;
  let cents = 0;
  for (let index = start; index < start + width; index++) {
    const digit = record.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9)
      return record.startsWith(' '.repeat(width), start) ? null : Number.NaN;
    cents = cents * 10 + digit;
  }
  return cents;
}

export function positionsAt(start: number, width: number): string {
  return `positions ${start}-${start + width - 1}`;
}
