import type { Settings } from '../settings/settings.ts';

/** `payrollAsOf` is the time of the last import. Without one, the data is read live, and is never stale. */
export function isStale(
  payrollAsOf: Date | null,
  { staleAfter }: Pick<Settings['source'], 'staleAfter'>,
  now: Date,
): boolean {
  return payrollAsOf !== null && now.getTime() - payrollAsOf.getTime() > staleAfter;
}
