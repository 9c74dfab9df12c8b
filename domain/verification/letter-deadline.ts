import { addBusinessDays } from '../business-days.ts';
import { dayIn } from '../calendar.ts';
import type { Settings } from '../settings/settings.ts';
import { stageOfCase, type Case, type LetterDeadline } from './cases.ts';

/**
 * Returns a function that gives the deadline for a case's first letter. There is none unless the
 * office has set one and the case still needs that letter.
 */
export function letterDeadlines(
  { cases: { firstLetterBusinessDays }, timeZone }: Pick<Settings, 'cases' | 'timeZone'>,
  now: Date,
): (each: Case) => LetterDeadline | undefined {
  const today = dayIn(now, timeZone);
  // Thousands of cases may have been opened at the same instant.
  const byOpening = new Map<number, LetterDeadline>();
  return (each) => {
    if (!firstLetterBusinessDays || each.letterAt || stageOfCase(each) !== 'new') return undefined;
    let deadline = byOpening.get(each.openedAt.getTime());
    if (!deadline) {
      const day = addBusinessDays(dayIn(each.openedAt, timeZone), firstLetterBusinessDays);
      deadline = { day, isOverdue: day < today };
      byOpening.set(each.openedAt.getTime(), deadline);
    }
    return deadline;
  };
}
