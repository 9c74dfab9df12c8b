import { dayIn, longDate } from '../calendar.ts';
import { marked, type Caveat } from '../caveat.ts';
import type { Settings } from '../settings/settings.ts';
import { durationInWords } from '../words.ts';

/** How old the payroll data was at the moment it was read. A run stores this with its selection. */
export interface PayrollAge {
  /** The time of the last import, in ISO 8601. */
  readonly asOf: string;
  /** The day of that import, in the office's time zone. */
  readonly day: string;
  readonly ageMs: number;
  readonly isStale: boolean;
  readonly caveat?: Caveat;
}

export function ageOfImport(
  { at, caveat }: { readonly at: Date; readonly caveat?: Caveat },
  { source, timeZone }: Settings,
  now: Date,
): PayrollAge {
  return {
    asOf: at.toISOString(),
    day: dayIn(at, timeZone),
    ageMs: Math.max(0, now.getTime() - at.getTime()),
    isStale: isStale(at, source, now),
    caveat,
  };
}

/** `payrollAsOf` is the time of the last import. Without one, the data is read live, and is never stale. */
export function isStale(
  payrollAsOf: Date | null,
  { staleAfter }: Pick<Settings['source'], 'staleAfter'>,
  now: Date,
): boolean {
  return payrollAsOf !== null && now.getTime() - payrollAsOf.getTime() > staleAfter;
}

/** What the age is measured up to. */
type Reading = 'this run' | 'this count';

export function payrollAgeInWords(age: PayrollAge | null, reading: Reading): string {
  return age ? `Imported ${whenImported(age, reading)}` : 'Read directly from the database';
}

export function staleAlerts(age: PayrollAge | null, reading: Reading): string[] {
  if (!age?.isStale) return [];
  return [
    `The payroll data is out of date: it was imported ${whenImported(age, reading)}. Later hires and changes are missing. Import payroll's latest export.`,
  ];
}

function whenImported({ day, ageMs, caveat }: PayrollAge, reading: Reading): string {
  const age = ageMs < 60_000 ? 'less than a minute' : durationInWords(ageMs);
  return `on ${marked(longDate(day), caveat)}, ${age} before ${reading}`;
}
