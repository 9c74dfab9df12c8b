export interface TaxYear {
  readonly year: string;
  /** The version of the IRS's schema. If it is null, no XML is written. */
  readonly schemaVersion: string | null;
  /** A rate below this, in percent, needs an exemption code. A rate of zero always does. */
  readonly exemptionNeededBelow: number;
  /** The form has a box for each part of an address. */
  readonly splitsAddresses: boolean;
  /** Its rules that were not checked against the IRS's own publications. */
  readonly unconfirmed: readonly string[];
}

export const TAX_YEARS: readonly TaxYear[] = [
  {
    year: '2025',
    schemaVersion: '2.0.3',
    exemptionNeededBelow: 0,
    splitsAddresses: false,
    unconfirmed: [],
  },
  {
    year: '2026',
    schemaVersion: null,
    exemptionNeededBelow: 30,
    splitsAddresses: true,
    unconfirmed: [
      'that any rate under 30% needs an exemption code',
      'the new numbers of the boxes in 12, 13 and 15',
      'that all other codes and rules are those of 2025',
    ],
  },
];
