// Dates and months as people type them into an option or a form. Unlike a file, one typed date has no
// neighbors to show what it means, so anything that could mean two days is refused.
import { isCalendarDate, orderShownBy, readDate } from './dates.ts';
import type { Input, Inputs } from './inputs.ts';
import { UsageProblem } from './problem.ts';
import { mention, say } from './wording.ts';

export const DATE_EXAMPLES = '10/1/2027 or October 1, 2027';

const FULL_YEAR = /(?<!\d)\d{4}(?!\d)/;
const MONTH_THEN_YEAR = /^(?<month>\d{1,2}(?=\D)|[a-z]{3,9})[-/., ]*(?<year>\d{4})$/i;
const YEAR_THEN_MONTH = /^(?<year>\d{4})[-/. ]+(?<month>\d{1,2}|[a-z]{3,9})$/i;

/** The date as YYYY-MM-DD, or why the text is not one. In numbers, the month comes first. */
export function readTypedDate(typed: string): { date: string } | { fault: string } {
  const text = typed.trim();
  // Today's date matters only for a year of two digits, which is refused below.
  const date = readDate(text, 'mdy', '');
  if (!date || /^\d+$/.test(text)) return { fault: 'Write the month, the day and the year.' };
  if (!FULL_YEAR.test(text)) return { fault: 'Write the year with four digits.' };
  const order = orderShownBy(text);
  if (order === 'dmy') return { fault: 'The month comes first.' };
  // Dots are the custom in countries that put the day first.
  if (order === 'either' && text.includes('.'))
    return { fault: 'With dots, either number could be the month.' };
  return isCalendarDate(date) ? { date } : { fault: 'The calendar has no such day.' };
}

/** The date as YYYY-MM-DD. Throws if the text is not one. */
export function typedDate(text: string, input: Input): string {
  const read = readTypedDate(text);
  if ('date' in read) return read.date;
  throw new UsageProblem(`"${text}" is not a date. ${read.fault}`, {
    next: say`Give ${mention(input)} a date such as ${DATE_EXAMPLES}.`,
  });
}

/** The month as YYYY-MM. Throws if the text is not one. */
export function typedMonth(text: string, input: Input): string {
  const parts = (MONTH_THEN_YEAR.exec(text.trim()) ?? YEAR_THEN_MONTH.exec(text.trim()))?.groups;
  const firstDay = parts && readDate(`${parts.year} ${parts.month} 1`, 'mdy', '');
  if (firstDay && isCalendarDate(firstDay)) return firstDay.slice(0, 7);
  throw new UsageProblem(`"${text}" is not a month with its year.`, {
    next: say`Give ${mention(input)} a month such as September 2026 or 9/2026.`,
  });
}

/** The request, with the answer to each date input as YYYY-MM-DD, and to each month input as YYYY-MM. */
export function withStandardDates<Request extends object>(
  inputs: Inputs,
  request: Request,
): Request {
  const answers = Object.entries(request).map(([name, answer]: [string, unknown]) => {
    const input = inputs[name];
    if (typeof answer !== 'string') return [name, answer];
    if (input?.kind === 'date') return [name, typedDate(answer, input)];
    return [name, input?.kind === 'month' ? typedMonth(answer, input) : answer];
  });
  return Object.fromEntries(answers) as Request;
}
