export interface Parameter {
  readonly label: string;
  readonly unit: 'dollars' | 'percent' | 'hours';
  /** Each value holds for its calendar year only. */
  readonly isYearly: boolean;
  /** The values that ship with `ssnv`, by year. Each took effect on January 1. */
  readonly shipped: Readonly<Record<number, string>>;
  readonly reference: string;
  /** For the years whose figure comes from somewhere else. */
  readonly referenceByYear?: Readonly<Record<string, string>>;
}

const SSA = 'SSA Publication 42-007, tax year 2026';
const QUOTED = {
  2027: "Quotations of SSA's notice, 91 FR 67380; the notice itself was not seen",
};

export const PARAMETERS = {
  'oasdi-wage-base': {
    label: 'Social Security wage base',
    unit: 'dollars',
    isYearly: true,
    shipped: {
      2000: '76200',
      2001: '80400',
      2002: '84900',
      2003: '87000',
      2004: '87900',
      2005: '90000',
      2006: '94200',
      2007: '97500',
      2008: '102000',
      2009: '106800',
      2010: '106800',
      2011: '106800',
      2012: '110100',
      2013: '113700',
      2014: '117000',
      2015: '118500',
      2016: '118500',
      2017: '127200',
      2018: '128400',
      2019: '132900',
      2020: '137700',
      2021: '142800',
      2022: '147000',
      2023: '160200',
      2024: '168600',
      2025: '176100',
      2026: '184500',
      2027: '192300',
    },
    reference: SSA,
    referenceByYear: QUOTED,
  },
  'oasdi-rate': {
    label: "employee's Social Security tax rate",
    unit: 'percent',
    isYearly: false,
    shipped: { 2000: '6.2', 2011: '4.2', 2013: '6.2' },
    reference: SSA,
  },
  'medicare-rate': {
    label: 'Medicare tax rate',
    unit: 'percent',
    isYearly: false,
    shipped: { 2000: '1.45' },
    reference: SSA,
  },
  'household-minimum': {
    label: 'minimum for household employees',
    unit: 'dollars',
    isYearly: true,
    shipped: {
      2000: '1200',
      2001: '1300',
      2002: '1300',
      2003: '1400',
      2004: '1400',
      2005: '1400',
      2006: '1500',
      2007: '1500',
      2008: '1600',
      2009: '1700',
      2010: '1700',
      2011: '1700',
      2012: '1800',
      2013: '1800',
      2014: '1900',
      2015: '1900',
      2016: '2000',
      2017: '2000',
      2018: '2100',
      2019: '2100',
      2020: '2200',
      2021: '2300',
      2022: '2400',
      2023: '2600',
      2024: '2700',
      2025: '2800',
      2026: '3000',
      2027: '3100',
    },
    reference: SSA,
    referenceByYear: QUOTED,
  },
  'hours-per-year': {
    label: 'number of working hours in a year',
    unit: 'hours',
    isYearly: false,
    shipped: { 2000: '2080' },
    reference: '52 weeks of 40 hours',
  },
} as const satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;

export function isParameterName(key: string): key is ParameterName {
  return Object.hasOwn(PARAMETERS, key);
}
