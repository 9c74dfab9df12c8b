export type DateOrder = 'mdy' | 'dmy';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const ISO = /^\d{4}-\d{2}-\d{2}$/;
const IN_EVERY_YEAR =
  /^\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/;
const NO_DATE = /^(?:[0\s/.:-]*|n\/?a|#n\/a|none|null|\\n|unknown)$/i;
const TIME =
  /(?:,?\s+|T)\d{1,2}:\d{2}(?::\d{2}(?:\.\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:Z|UTC|[+-]\d{2}(?::?\d{2})?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const YEAR_FIRST = /^(\d{4})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/. ]+(\d{1,2})$/i;
const YEAR_LAST = /^(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d{2})$/;
const DAY_THEN_MONTH = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d{4}|\d{2})$/i;
const MONTH_THEN_DAY = /^([a-z]{3,9})[-/. ]*(\d{1,2})(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d{2})$/i;
// More values that mean "no date": PeopleSoft's earliest date, the latest date of SQL Server's
// smalldatetime, and 99/99/99.
const OTHER_PLACEHOLDERS = /^(?:1901-01-01|2079-06-06|\d{4}-99-99)$/;
const DAY_MS = 86_400_000;

export function isCalendarDate(iso: string): boolean {
  if (IN_EVERY_YEAR.test(iso)) return true;
  const year = Number(/^(\d{4})-02-29$/.exec(iso)?.[1]);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** What systems store for "none": their calendar's first or last day, or nines. */
export function isPlaceholderDate(iso: string): boolean {
  return iso <= '1900-01-01' || iso >= '2099' || OTHER_PLACEHOLDERS.test(iso);
}

/** Whether this is a real date: neither impossible nor a placeholder. */
export function isMeantDate(iso: string): boolean {
  return !isPlaceholderDate(iso) && isCalendarDate(iso);
}

/**
 * A date as people and programs write it, as YYYY-MM-DD. Empty when the text says "no date";
 * undefined when it has no date's shape. The result may be impossible, such as February 30.
 * A time is dropped and never converted: a birthday is the same day in every zone.
 */
export function readDate(written: string, order: DateOrder, today: string): string | undefined {
  if (ISO.test(written)) return written === '0000-00-00' ? '' : written;
  const text = withoutTime(written);
  if (NO_DATE.test(text)) return '';

  const yearLast = yearLastParts(text);
  if (yearLast) {
    const [a, b, year] = yearLast;
    return order === 'mdy' ? assemble(year, a, b, today) : assemble(year, b, a, today);
  }
  let match = YEAR_FIRST.exec(text) ?? /^(\d{4})(\d{2})(\d{2})$/.exec(text);
  if (match) return assemble(match[1], match[2], match[3], today);
  if ((match = DAY_THEN_MONTH.exec(text))) return assemble(match[3], match[2], match[1], today);
  if ((match = MONTH_THEN_DAY.exec(text))) return assemble(match[3], match[1], match[2], today);
  return undefined;
}

/**
 * Whether a date must be month first or day first. Returns `either` if it reads both ways, and
 * undefined if it says nothing about the order.
 */
export function orderShownBy(written: string): DateOrder | 'either' | undefined {
  const parts = ISO.test(written) ? undefined : yearLastParts(withoutTime(written));
  if (!parts) return undefined;
  const a = Number(parts[0]);
  const b = Number(parts[1]);
  if (a === 0 || b === 0 || a > 31 || b > 31 || (a > 12 && b > 12)) return undefined;
  if (a > 12) return 'dmy';
  return b > 12 ? 'mdy' : 'either';
}

/** Spreadsheets count days from 1899-12-30, or from 1904-01-01 in old Mac workbooks. */
export function fromSerial(serial: number, epoch: 1900 | 1904 = 1900): string {
  const start = epoch === 1900 ? Date.UTC(1899, 11, 30) : Date.UTC(1904, 0, 1);
  return new Date(start + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}

function withoutTime(written: string): string {
  return written.trim().replace(TIME, '').replace(WEEKDAY, '');
}

function yearLastParts(text: string): readonly [string, string, string] | undefined {
  // Eight digits end in a year only if the third pair is a century, which no month can be.
  const match = YEAR_LAST.exec(text) ?? /^(\d{1,2})(\d{2})((?:18|19|20)\d{2})$/.exec(text);
  return match ? [match[1] ?? '', match[2] ?? '', match[3] ?? ''] : undefined;
}

function assemble(
  year: string | undefined,
  month: string | undefined,
  day: string | undefined,
  today: string,
): string | undefined {
  if (year === undefined || month === undefined || day === undefined) return undefined;
  const named = MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  if (named === 0 && !/^\d+$/.test(month)) return undefined;
  const monthDay = `${String(named || month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (year.length === 4) return `${year}-${monthDay}`;
  return `20${year}-${monthDay}` <= today ? `20${year}-${monthDay}` : `19${year}-${monthDay}`;
}
