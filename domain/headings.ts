/** An office's own column headings. Maps each `headingKey` to a field name, or to `ignore`. */
export type OwnHeadings = ReadonlyMap<string, string>;

export const IGNORE = 'ignore';

export function plainHeading(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\d]/gu, '');
}

/** The data element number that a heading begins with, in four digits. */
export function elementIn(heading: string): string | undefined {
  const plain = plainHeading(heading);
  // A spreadsheet drops the leading zero of a bare 0111.
  const element = /^(?:de|edb)?(\d{3,4})(?!\d)/.exec(plain)?.[1]?.padStart(4, '0');
  return /^(?:de|edb|0|\d+$)/.test(plain) ? element : undefined;
}

/** The same for all spellings of one heading or element number. */
export function headingKey(heading: string): string {
  return elementIn(heading) ?? plainHeading(heading);
}
