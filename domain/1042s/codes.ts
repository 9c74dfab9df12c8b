export const INCOME_CODES: ReadonlyMap<string, string> = new Map([
  ['10', 'Industrial royalties'],
  ['11', 'Film and television royalties'],
  ['12', 'Other royalties'],
  ['15', 'Pensions and annuities'],
  ['16', 'Scholarships and fellowships'],
  ['17', 'Pay for independent services'],
  ['18', 'Wages'],
  ['19', 'Pay for teaching'],
  ['20', 'Pay during study or training'],
  ['23', 'Other income'],
  ['42', 'Artists and athletes, no central agreement'],
  ['43', 'Artists and athletes, central agreement'],
]);

export const NO_EXEMPTION = '00';
export const EFFECTIVELY_CONNECTED = '01';
export const BY_TREATY = '04';

export const EXEMPTION_CODES: ReadonlyMap<string, string> = new Map([
  [NO_EXEMPTION, 'No exemption'],
  [EFFECTIVELY_CONNECTED, 'Effectively connected with a US trade or business'],
  ['02', 'Exempt, or taxed at a lower rate, under the Internal Revenue Code'],
  ['03', 'Not from a US source'],
  [BY_TREATY, 'Exempt, or taxed at a lower rate, under a tax treaty'],
]);

export const RATES: ReadonlySet<string> = new Set(
  '0 2 4 4.9 4.95 5 7 8 10 12 12.5 14 15 17.5 20 21 24 25 27.5 28 30 37'.split(' '),
);

export const PENSION = '15';
export const SCHOLARSHIP = '16';

export const MAY_HAVE_ALLOWANCE: ReadonlySet<string> = new Set([
  '16',
  '17',
  '18',
  '19',
  '20',
  '42',
]);

/**
 * The same on every form. Exemption 16 is for a nonfinancial payment, which under
 * 26 CFR 1.1473-1(a)(4)(iii) includes services, scholarships, prizes and royalties. That rule
 * excludes annuities, and does not list pensions.
 */
export const CHAPTER_4 = { exemption: '16', rate: '0', recipientStatus: '23' } as const;

/** The status codes that exist in each chapter, as ranges from first to last. */
export const STATUS_CODE_RANGES = {
  chapter3Status: [
    ['05', '32'],
    ['35', '41'],
  ],
  chapter4Status: [['01', '50']],
} as const;

export const RECIPIENT_STATUSES = { '16': 'Individual', '22': 'Artist or athlete' } as const;

export function recipientStatus(incomeCode: string): keyof typeof RECIPIENT_STATUSES {
  return incomeCode === '42' || incomeCode === '43' ? '22' : '16';
}
