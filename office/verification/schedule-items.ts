// What the schedules add to the list of what needs doing.
import { CHECK_SETUP } from '../../domain/actions.ts';
import { dayIn, longDate, monthName } from '../../domain/calendar.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import {
  isCoveredSince,
  missedRuns,
  type MissedRun,
} from '../../domain/verification/missed-runs.ts';
import {
  copyOf,
  DEFAULT_SCHEDULE,
  jobStartedBy,
  SCHEDULE_KINDS,
  scheduleAction,
  scheduleName,
  settingAgain,
  unlessRemoved,
  type KeptSchedule,
} from '../../domain/verification/schedule.ts';
import { plural } from '../../domain/words.ts';
import { keptSchedule } from '../../store/verification/schedules.ts';
import { TemporalSchedule } from '../../store/verification/temporal-schedule.ts';
import type { Look } from '../open-items/part.ts';

const WARNING = { role: 'operator', severity: 'warning' } as const;

/** Either schedule gets every employee verified in time, so an office needs only one. */
export async function scheduleItems(look: Look): Promise<OpenItem[]> {
  const { ledger, settings, now } = look;
  const items: OpenItem[] = [];
  let lastRemoved: KeptSchedule | undefined;
  let hasSchedule = false;
  for (const kind of SCHEDULE_KINDS) {
    const kept = await keptSchedule(ledger, kind);
    const live = await new TemporalSchedule(await look.temporal(), settings, kind).describe();
    const schedule = live ? copyOf(kind, live, kept, now) : unlessRemoved(kept);
    if (kept?.removedAt && kept.removedAt > (lastRemoved?.removedAt ?? new Date(0)))
      lastRemoved = kept;
    if (!schedule) continue;
    hasSchedule = true;
    items.push(...(await missedItems(look, schedule)));
    if (!live) items.push(lostItem(schedule, now));
    if (schedule.pausedAt) items.push(pausedItem(schedule, schedule.pausedAt));
  }
  if (hasSchedule) return items;
  return [await unsetItem(look, lastRemoved)];
}

function lostItem({ kind, timing }: KeptSchedule, now: Date): OpenItem {
  return {
    ...WARNING,
    code: 'schedule-missing',
    title: `Temporal has lost the ${scheduleName(kind, timing)}`,
    detail: 'It starts no run until a worker has restored it, which should take seconds.',
    since: now,
    action: CHECK_SETUP,
  };
}

function pausedItem({ kind, timing }: KeptSchedule, since: Date): OpenItem {
  return {
    ...WARNING,
    code: 'schedule-paused',
    title: `The ${scheduleName(kind, timing)} is paused`,
    detail: 'It starts no run until it is resumed.',
    since,
    action: scheduleAction('resume', kind),
  };
}

async function unsetItem(look: Look, removed: KeptSchedule | undefined): Promise<OpenItem> {
  const removedAt = removed?.removedAt;
  const cause = removedAt
    ? `It was removed on ${longDate(dayIn(removedAt, look.settings.timeZone))}`
    : 'There is none yet';
  const firstRun = (await look.runs()).at(-1);
  return {
    ...WARNING,
    code: 'schedule-missing',
    title: 'Set a schedule',
    detail: `${cause}, so no run starts by itself.`,
    since: removedAt ?? firstRun?.startedAt ?? look.now,
    action: removed
      ? settingAgain(removed.kind, removed.timing)
      : scheduleAction('set', DEFAULT_SCHEDULE),
  };
}

async function missedItems(look: Look, schedule: KeptSchedule): Promise<OpenItem[]> {
  const runs = await look.runs();
  const missed = missedRuns(schedule, runs, look.now);
  if (jobStartedBy(schedule.kind, schedule.timing) !== MONTHLY)
    return missedDaysItem(schedule, missed);
  return missed
    .filter(({ due }) => !isCoveredSince(due, runs))
    .map(({ due, label: period }) => ({
      ...WARNING,
      code: 'period-missed',
      title: `Start the missed run for ${monthName(period)}`,
      detail: `It was due on ${longDate(dayIn(due, schedule.timing.timeZone))}, and no later run has sent its changes.`,
      since: due,
      action: { do: 'start', kind: MONTHLY.kind, period },
    }));
}

/** One run makes up for any number of missed days, so they share one item. */
function missedDaysItem({ kind, timing }: KeptSchedule, missed: readonly MissedRun[]): OpenItem[] {
  const [first] = missed;
  if (!first) return [];
  const job = jobStartedBy(kind, timing);
  const day = longDate(first.label);
  return [
    {
      ...WARNING,
      code: 'period-missed',
      title: `Start the missed ${job.title.toLowerCase()}`,
      detail:
        missed.length === 1
          ? `It was due on ${day}, and no run has taken its place.`
          : `${plural(missed.length, 'run')} were missed, the first on ${day}. One run makes up for them all.`,
      since: first.due,
      action: { do: 'start', kind: job.kind },
    },
  ];
}
