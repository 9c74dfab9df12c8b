import { meaningGiven, type Meanings } from './meanings.ts';

/** How many times a year each basis is paid. The hours of a year are in the control tables. */
export const PERIODS = {
  annual: '1',
  monthly: '12',
  semimonthly: '24',
  biweekly: '26',
  weekly: '52',
  daily: '260',
} as const;

export type Basis = keyof typeof PERIODS | 'hourly' | 'by-agreement';

/**
 * "Salary" and S are missing on purpose. A salary is for a year in some systems and for a pay period
 * in others, and S may also be semimonthly. "Bimonthly" has two meanings too.
 */
const WORDS: Readonly<Record<Basis, RegExp>> = {
  annual: /^(?:a|y|ann|annl|annum|annual(?:ly|ized)?|year(?:ly)?|yr(?:ly)?|pa)$/,
  monthly: /^(?:m|mo|mon|mth(?:ly)?|mnth(?:ly)?|month(?:ly)?)$/,
  semimonthly: /^(?:sm|semimo(?:n|nth|nthly)?|twice(?:a|per)?month(?:ly)?|halfmonth(?:ly)?)$/,
  biweekly:
    /^(?:bw|biwk(?:ly)?|biweek(?:ly)?|fortnight(?:ly)?|(?:two|2)weeks|(?:other|second)week)$/,
  weekly: /^(?:w|wk(?:ly)?|week(?:ly)?)$/,
  daily: /^(?:d|day|daily|diem)$/,
  hourly: /^(?:h|hr(?:ly)?|hour(?:ly)?)$/,
  'by-agreement': /^(?:b|(?:by)?agreement)$/,
};

export const BASES = Object.keys(WORDS) as Basis[];

/** Words around a basis that do not change it, as in "per Annum" or "Hourly Rate (Non-Exempt)". */
const FILLER =
  /\b(?:per|every|each|paid|pay|rate|salary|salaried|wages?|basis|base|amount|(?:non\W?)?exempt)\b|^an? (?=\w)/g;

/** A code before its description, as in "B - Biweekly". The description decides. */
const LEADING_CODE = /^[a-z]{1,2}(?: +[-–] +|: *)(?=[a-z])|^[a-z]-(?=[a-z]{4})/;

export function readBasis(text: string, given?: Meanings<Basis>): Basis | undefined {
  const plain = text
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(LEADING_CODE, '')
    .replace(FILLER, '')
    .replace(/[^a-z\d]/g, '');
  return meaningGiven(given, text) ?? BASES.find((basis) => WORDS[basis].test(plain));
}

/** B is by-agreement in some payroll systems, and biweekly in PeopleSoft. */
export function isCodeB(text: string): boolean {
  return text === 'B' || text === 'b';
}
