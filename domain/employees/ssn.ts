export type SsnReading =
  | { readonly usable: true; readonly digits: string; readonly padded: boolean }
  | {
      readonly usable: false;
      readonly reason: 'ssn-missing' | 'ssn-impossible';
      readonly detail: string;
    };

const ISSUABLE = /^(?!000|666|9)\d{3}(?!00)\d{2}(?!0000)\d{4}$/;
const ITIN = /^9\d\d(5\d|6[0-5]|7\d|8[0-8]|9[0-24-9])\d{4}$/;
// 078051120 and 219099999 were printed on sample cards, and thousands took them for their own.
const WELL_KNOWN = /^(?:(\d)\1{8}|123456789|078051120|219099999)$/;
const WHOLLY_MASKED = /^(?:[x*#•●·_?]{3,}|\W*(?:masked|redacted|hidden|restricted)\W*)$/i;
// At most four digits; digits beside a mask; or the last four behind zeros or nines.
const PARTLY_MASKED =
  /^(?:[x\W_]*|\D*end(?:s|ing)\D*)\d{1,4}[x\W_]*$|[x*#•●·_?]{2}|^(?:0{5}|9{5}(?!9999))\d{4}$/i;

export function isIssuable(digits: string): boolean {
  return ISSUABLE.test(digits);
}

export function isItin(digits: string): boolean {
  return ITIN.test(digits);
}

export function isWellKnown(digits: string): boolean {
  return WELL_KNOWN.test(digits);
}

export function readSsn(stored: string): SsnReading {
  if (isIssuable(stored)) return { usable: true, digits: stored, padded: false };

  const text = withoutSeparators(stored);
  if (isSsnMissing(text)) {
    return { usable: false, reason: 'ssn-missing', detail: 'empty, zeros or a placeholder' };
  }
  // Restore the leading zeros that a spreadsheet dropped. A short number that still has its dashes
  // is a typo instead, so it is not padded.
  const padded = /^\d{7,8}$/.test(text) && !/^\d{3}[\p{Pd} ]/u.test(stored.trim());
  const digits = padded ? text.padStart(9, '0') : text;
  if (isIssuable(digits)) return { usable: true, digits, padded };
  return { usable: false, reason: 'ssn-impossible', detail: whyImpossible(digits) };
}

/** Empty, all zeros, or a placeholder such as XXX-XX-XXXX. */
export function isSsnMissing(stored: string): boolean {
  return !/[1-9]/.test(stored);
}

/** How much of an unusable SSN an export has hidden, if that is what is wrong with it. */
export function maskOf(stored: string): 'part' | 'whole' | undefined {
  const text = withoutSeparators(stored);
  if (isSsnMissing(text)) return WHOLLY_MASKED.test(text) ? 'whole' : undefined;
  return PARTLY_MASKED.test(text) ? 'part' : undefined;
}

/** Also drops the thousands separators and the `.00` that a numeric column adds. */
export function withoutSeparators(stored: string): string {
  return stored
    .trim()
    .replace(/^([\d,]+)\.0+$/, '$1')
    .replace(/[\s\p{Pd}\p{Cf}−.,]/gu, '');
}

export function whyImpossible(digits: string): string {
  if (!/^\d{9}$/.test(digits)) return 'not nine digits';
  if (isItin(digits)) return 'an ITIN, which is not an SSN';
  return 'in a range that SSA never issues';
}
