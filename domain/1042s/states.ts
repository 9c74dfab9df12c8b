const STATES = `AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut,
  DE Delaware, DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana,
  IA Iowa, KS Kansas, KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan,
  MN Minnesota, MS Mississippi, MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire,
  NJ New Jersey, NM New Mexico, NY New York, NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma,
  OR Oregon, PA Pennsylvania, RI Rhode Island, SC South Carolina, SD South Dakota, TN Tennessee, TX Texas,
  UT Utah, VT Vermont, VA Virginia, WA Washington, WV West Virginia, WI Wisconsin, WY Wyoming,
  AS American Samoa, GU Guam, MP Northern Mariana Islands, PR Puerto Rico, VI Virgin Islands,
  FM, MH, PW, AA, AE, AP`;

const plain = (text: string): string => text.toUpperCase().replace(/[\s.]/g, '');

const CODES = new Map(
  STATES.split(/,\s+/).flatMap((entry) => {
    const code = entry.slice(0, 2);
    return [code, plain(entry.slice(3)) || code].map((written) => [written, code] as const);
  }),
);

// The first three digits of each state's ZIP codes. A few border towns use a neighbor's.
const ZIP_PREFIXES = `AL 350-369, AK 995-999, AZ 850-865, AR 716-729, CA 900-961, CO 800-816, CT 060-069,
  DE 197-199, DC 200 202-205 569, FL 320-349, GA 300-319 398-399, HI 967-968, ID 832-838, IL 600-629,
  IN 460-479, IA 500-528, KS 660-679, KY 400-427, LA 700-714, ME 039-049, MD 206-219, MA 010-027 055,
  MI 480-499, MN 550-567, MS 386-397, MO 630-658, MT 590-599, NE 680-693, NV 889-898, NH 030-038,
  NJ 070-089, NM 870-884, NY 005 063 100-149, NC 270-289, ND 580-588, OH 430-459, OK 730-749,
  OR 970-979, PA 150-196, RI 028-029, SC 290-299, SD 570-577, TN 370-385, TX 733 750-799 885,
  UT 840-847, VT 050-059, VA 201 220-246, WA 980-994, WV 247-268, WI 530-549, WY 820-831 834,
  AS 967, GU 969, MP 969, PR 006-007 009, VI 008, FM 969, MH 969, PW 969, AA 340, AE 090-099, AP 962-966`;

const ZIP_RANGES = new Map(
  ZIP_PREFIXES.split(/,\s+/).map((entry) => {
    const [state, ...ranges] = entry.split(' ');
    return [state, ranges.map((range) => ({ first: range.slice(0, 3), last: range.slice(-3) }))];
  }),
);

export function isZipOf(state: string, zip: string): boolean {
  const prefix = zip.slice(0, 3);
  return (ZIP_RANGES.get(state) ?? []).some(({ first, last }) => first <= prefix && prefix <= last);
}

/** The postal code of a state or territory, from that code or its name. */
export function readState(text: string): string | undefined {
  return CODES.get(plain(text));
}

/** Five or nine digits, with any leading zeros that a spreadsheet has dropped. */
export function readZip(text: string, state: string): string | undefined {
  const digits = text.replace(/[\s-]/g, '');
  const padded = digits.padStart(digits.length > 5 ? 9 : 5, '0');
  const whole = isZipOf(state, padded) ? padded : digits;
  return /^\d{5}(?:\d{4})?$/.test(whole) ? whole : undefined;
}
