import Big from 'big.js';
import { fromSerial, isPlaceholderDate, readDate, type DateOrder } from '../../domain/dates.ts';
import { isNumeric, UNREADABLE, type ColumnDeclaration } from '../../domain/file-declaration.ts';
import { type DecimalMark, isForeignMoney, readNumber } from '../../domain/numbers.ts';
import { remembering } from '../../domain/remembering.ts';
import { mayHoldSsn, ZIP_PLUS_4 } from '../../domain/secrecy.ts';
import { withoutSeparators } from '../../domain/employees/ssn.ts';
import { LIMITS } from './limits.ts';
import { hasBrokenQuotes } from './stray-quotes.ts';

export interface CellRules {
  /** Undefined until the whole column has been seen. Until then, either mark is accepted. */
  readonly decimal?: DecimalMark;
  readonly order: DateOrder;
  readonly today: string;
  readonly epoch?: 1900 | 1904;
  /** For a fraction: 50 stands for 50%. */
  readonly isInPercent?: boolean;
}

/** A cell's value, or what is wrong with it. */
export type Reading = string | { readonly fault: string };

const SPREADSHEET_ERROR = /^(?:#(?:N\/A|[A-Z][A-Z/0-]+[!?])|#{3,})$/;
const SCIENTIFIC = /^\d(?:(?:[.,]\d+)?e\+|[.,]\d+e)\d+$/i;
const LOST_DIGITS = {
  fault:
    'is in scientific notation, so it has lost digits; format the column as text and export it again',
};
const NO_DATE = /^(?:[9/.-]{6,10}|indef\w*|open|ongoing|present|current|never)$/i;
// A spreadsheet's number for its last day, 9999-12-31.
const LAST_SERIAL = '2958465';
/** Time zero on Unix, the same moment in US time zones, and day zero in Excel for Mac. */
const ZERO_DAYS = ['1970-01-01', '1969-12-31', '1904-01-01'];
// Two-digit forms of the placeholders 9999-12-31, 1899-12-30 and 1900-01-01.
const SHORT_PLACEHOLDER =
  /^'?(?:(?:(?:12|dec)\W3[01]|3[01]\W(?:12|dec))\W+99|0?1\W(?:0?[01]|jan)\W00)(?!\d)/i;
const MAY_BE_WRAPPED = /^[\s=\\]|\s$|[\u200b\u2060\ufeff]/;
const MISPLACED_SSN = { fault: 'holds what looks like an SSN; the columns may be shifted' };

/** Without padding, invisible characters, or the `="..."` that keeps a spreadsheet's zeros. */
export function bareCell(cell: string): string {
  if (!MAY_BE_WRAPPED.test(cell)) return cell;
  const text = cell.replace(/[\u200b\u2060\ufeff]/g, '').trim();
  return text === '\\N' ? '' : text.replace(/^="(.*)"$/s, '$1').trim();
}

/** Reads the cells of one column, as they stand in the file. */
export function cellReader(column: ColumnDeclaration, rules: CellRules): (cell: string) => Reading {
  return remembering((cell) => {
    const reading = readCell(column, bareCell(cell), rules);
    return column.isIncidental && typeof reading !== 'string' ? '' : reading;
  });
}

function readCell(column: ColumnDeclaration, text: string, rules: CellRules): Reading {
  if (text === '') return '';
  const { kind, secret, tidy } = column;
  if (column.mayBeUnreadable && SPREADSHEET_ERROR.test(text)) return UNREADABLE;
  if (text.length > LIMITS.cellCharacters)
    return { fault: `has more than ${LIMITS.cellCharacters} characters` };
  if (text.includes('\0')) return { fault: 'holds binary data' };
  if (text[0] === '#' && SPREADSHEET_ERROR.test(text))
    return {
      fault:
        'holds a spreadsheet error or a formula without a value; correct it and save the file again',
    };
  if (hasBrokenQuotes(text))
    return { fault: 'has a stray quotation mark; remove it, or export the file again' };
  if (kind === 'id') return readId(text);
  if (kind === 'ssn') return readSsnCell(text);
  if (kind === 'ein') return readEin(text);
  if (kind === 'past-date') return readDateCell(text, rules);
  if (kind === 'date') return readDateOrNone(text, lookingAhead(rules, 1));
  if (kind === 'term-date') return readDateOrNone(text, lookingAhead(rules, 40));
  if (isNumeric(column)) return readNumberCell(column, text, rules);
  if (!secret && mayHoldSsn(text) && !(kind === 'zip' && ZIP_PLUS_4.test(text)))
    return MISPLACED_SSN;
  // Null is a surname, but elsewhere it is how a database exports "no value".
  if (text === 'NULL' && kind !== 'name') return '';
  return tidy ? tidy(text) : text;
}

/**
 * Moves `today` ahead for a column whose dates may be in the future, so that 1/15/27 is read as
 * 2027 and not 1927.
 */
function lookingAhead(rules: CellRules, years: number): CellRules {
  return { ...rules, today: `${Number(rules.today.slice(0, 4)) + years}-12-31` };
}

/**
 * Whether an end date stands for "no end": 12/31/99, or the day on which computers' clocks begin.
 * Either could be a real date, so it counts as a placeholder only if the row's start is empty or later.
 */
export function isPlaceholderEnd(cell: string, end: string, start: string): boolean {
  const mayBePlaceholder = SHORT_PLACEHOLDER.test(bareCell(cell)) || ZERO_DAYS.includes(end);
  return mayBePlaceholder && (start === '' || start > end);
}

function readEin(text: string): Reading {
  if (text === 'NULL') return '';
  const digits = withoutSeparators(text.replace(/^'/, ''));
  // A spreadsheet drops an EIN's leading zero.
  return /^\d{8,9}$/.test(digits)
    ? digits.padStart(9, '0')
    : { fault: "is not an employer's EIN; correct it, or remove the column" };
}

function readId(text: string): Reading {
  if (SCIENTIFIC.test(text)) return LOST_DIGITS;
  if (text.length > 64) return { fault: 'has more than 64 characters' };
  // Undo what a spreadsheet does to a numeric ID: 1,234 or 1234.0, or a leading apostrophe.
  const number = /^'?(\d+|\d{1,3}(?:,\d{3})+)(?:\.0{1,2})?$/.exec(text)?.[1];
  return number?.replaceAll(',', '') ?? text;
}

function readNumberCell(
  { kind, mayBeUnreadable }: ColumnDeclaration,
  text: string,
  { decimal: mark, isInPercent }: CellRules,
): Reading {
  if (/^\d{3}[- ]?\d{2}[- ]?\d{4}$/.test(text)) return MISPLACED_SSN;
  if (isForeignMoney(text)) return { fault: 'is not in US dollars' };
  if (text === 'NULL') return '';
  const number =
    readNumber(text, mark ?? 'point') ?? (mark ? undefined : readNumber(text, 'comma'));
  if (!number)
    return mayBeUnreadable ? UNREADABLE : { fault: 'is not a number; write it as 1234.50' };
  if (!(number.isPercent || isInPercent) || kind === 'percent') return number.value;
  return kind === 'fraction'
    ? new Big(number.value).times('0.01').toFixed()
    : { fault: 'is a percentage, and not an amount' };
}

function readSsnCell(text: string): Reading {
  if (/^\d{9}$/.test(text)) return text;
  if (SCIENTIFIC.test(text)) return LOST_DIGITS;
  if (text.length > 32) return { fault: 'has more than 32 characters' };
  const bare = text.replace(/^'/, '');
  const digits = withoutSeparators(bare);
  return /^\d{9}$/.test(digits) ? digits : bare;
}

function readDateOrNone(text: string, rules: CellRules): Reading {
  if (NO_DATE.test(text)) return '';
  const date = readDateCell(text, rules);
  return typeof date === 'string' && isPlaceholderDate(date) ? '' : date;
}

function readDateCell(text: string, { order, today, epoch }: CellRules): Reading {
  // A spreadsheet stores a date as a count of days. A count below 2100 is more likely a bare year
  // than a day in 1905.
  const serial = text === LAST_SERIAL ? text : /^(\d{4,5})(?:[.,]\d+)?$/.exec(text)?.[1];
  if (serial && Number(serial) >= 2100) return fromSerial(Number(serial), epoch);
  return (
    readDate(text.replace(/^'/, ''), order, today) ?? {
      fault: 'is not a date; write it as YYYY-MM-DD or M/D/YYYY, or leave it empty',
    }
  );
}
