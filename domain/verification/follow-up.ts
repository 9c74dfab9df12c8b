import type { DeliveredFile } from '../runs/delivered-file.ts';
import type { Settings } from '../settings/settings.ts';
import { stageOf } from './uploads.ts';

type Timing = Settings['followUp'];

// SSA keeps results for 30 days. Staff are reminded on these days, more often as the end nears.
const REMINDER_DAYS = [3, 15, 23, 27, 29, 30];
const URGENT_FROM_DAY = 23;
const WINDOW_DAYS = 30;

export function resultsExpireAt(submittedAt: Date, { resultsKeptFor }: Timing): Date {
  return new Date(submittedAt.getTime() + resultsKeptFor);
}

export function urgencyOf(
  submittedAt: Date,
  timing: Timing,
  now: Date,
): 'usual' | 'urgent' | 'expired' {
  const day = ((now.getTime() - submittedAt.getTime()) / timing.resultsKeptFor) * WINDOW_DAYS;
  if (day >= WINDOW_DAYS) return 'expired';
  return day >= URGENT_FROM_DAY ? 'urgent' : 'usual';
}

/** Milliseconds until staff are next reminded of these files; null when none needs anything. */
export function untilNextReminder(
  files: readonly DeliveredFile[],
  writtenAt: Date,
  timing: Timing,
  now: Date,
): number | null {
  const repeating = (from: Date): number =>
    timing.remindEvery - (Math.max(0, now.getTime() - from.getTime()) % timing.remindEvery);
  const waits = files.flatMap((file) => {
    if (stageOf(file) === 'to-upload') return [repeating(writtenAt)];
    if (stageOf(file) !== 'awaiting-results' || !file.submittedAt) return [];
    const elapsed = now.getTime() - file.submittedAt.getTime();
    const due = REMINDER_DAYS.map((day) => (timing.resultsKeptFor * day) / WINDOW_DAYS).find(
      (after) => after > elapsed,
    );
    return [
      due === undefined ? repeating(resultsExpireAt(file.submittedAt, timing)) : due - elapsed,
    ];
  });
  return waits.length > 0 ? Math.ceil(Math.min(...waits)) : null;
}
