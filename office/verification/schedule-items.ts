// What the schedule adds to the list of what needs doing.
import { CHECK_SETUP, opsCommand } from '../../domain/actions.ts';
import { dayIn, longDate, monthName } from '../../domain/calendar.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import {
  copyOf,
  dueAt,
  isCoveredSince,
  periodsWithoutRun,
  unlessRemoved,
  type KeptSchedule,
} from '../../domain/verification/schedule.ts';
import { keptSchedule } from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { Look } from '../open-items/part.ts';

const WARNING = { role: 'operator', severity: 'warning' } as const;

export async function scheduleItems(look: Look): Promise<OpenItem[]> {
  const { ledger, settings, now } = look;
  const kept = await keptSchedule(ledger, MONTHLY.kind);
  const live = await new TemporalSchedule(await look.temporal(), settings, MONTHLY).describe();
  const schedule = live ? copyOf(MONTHLY.kind, live, kept, now) : unlessRemoved(kept);
  if (!schedule) return [await unsetItem(look, kept?.removedAt)];

  const items = await missedItems(look, schedule);
  if (!live)
    items.push({
      ...WARNING,
      code: 'schedule-missing',
      title: 'Temporal has lost the monthly schedule',
      detail: 'No run starts by itself until a worker has restored it, which should take seconds.',
      since: now,
      action: CHECK_SETUP,
    });
  if (schedule.pausedAt)
    items.push({
      ...WARNING,
      code: 'schedule-paused',
      title: 'The monthly schedule is paused',
      detail: 'No run starts by itself until it is resumed.',
      since: schedule.pausedAt,
      action: opsCommand('schedule resume'),
    });
  return items;
}

async function unsetItem(look: Look, removedAt: Date | null | undefined): Promise<OpenItem> {
  const cause = removedAt
    ? `It was removed on ${longDate(dayIn(removedAt, look.settings.timeZone))}`
    : 'There is none yet';
  const firstRun = (await look.runs()).at(-1);
  return {
    ...WARNING,
    code: 'schedule-missing',
    title: 'Set the monthly schedule',
    detail: `${cause}, so no run starts by itself.`,
    since: removedAt ?? firstRun?.startedAt ?? look.now,
    action: opsCommand('schedule set'),
  };
}

async function missedItems(look: Look, schedule: KeptSchedule): Promise<OpenItem[]> {
  const runs = await look.runs();
  return periodsWithoutRun(schedule, runs, look.now).flatMap((period): OpenItem[] => {
    const due = dueAt(period, schedule.timing);
    if (isCoveredSince(due, runs)) return [];
    return [
      {
        ...WARNING,
        code: 'period-missed',
        title: `Start the missed run for ${monthName(period)}`,
        detail: `It was due on ${longDate(dayIn(due, schedule.timing.timeZone))}, and no later run has sent its changes.`,
        since: due,
        action: { do: 'start', kind: MONTHLY.kind, options: `--period ${period}` },
      },
    ];
  });
}
