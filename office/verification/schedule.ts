import {
  ScheduleAlreadyRunning,
  ScheduleNotFoundError,
  ScheduleOverlapPolicy,
  type ScheduleDescription,
  type ScheduleHandle,
  type ScheduleOptions,
} from '@temporalio/client';
import { opsCommand } from '../../domain/actions.ts';
import { periodAt } from '../../domain/calendar.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { MONTHLY } from '../../domain/verification/job.ts';
import {
  calendarOf,
  duePeriods,
  type ScheduleStatus,
  type Timing,
} from '../../domain/verification/schedule.ts';
import { say } from '../../domain/wording.ts';
import { audit, SCHEDULE_TRIGGERED } from '../../store/ledger/audit.ts';
import { requireUnclaimed } from '../../store/ledger/run-lifecycle.ts';
import { allRuns, runClaiming } from '../../store/ledger/runs.ts';
import type { ActionContext } from '../context.ts';
import { requireFor } from '../office-settings.ts';
import { checkedWithTemporal } from '../runs/current-run.ts';
import { awaitAnswer, requireWorker } from '../waiting.ts';

export async function setSchedule(
  context: ActionContext,
  options: { readonly day: string; readonly time: string },
): Promise<ScheduleStatus> {
  requireFor(context, 'terms');
  const {
    timeZone,
    temporal: { taskQueue },
  } = context.settings;
  const definition = {
    spec: { calendars: [calendarOf(options)], timezone: timeZone },
    action: {
      type: 'startWorkflow',
      workflowType: MONTHLY.workflowType,
      staticSummary: `${MONTHLY.title}, by the schedule`,
      workflowId: scheduleId(context),
      taskQueue,
      args: [],
    },
    // By default, a run that still awaits approval would make Temporal skip the next month's.
    policies: { overlap: ScheduleOverlapPolicy.ALLOW_ALL, catchupWindow: '27 days' },
  } satisfies Partial<ScheduleOptions>;

  const ledger = context.ledger;
  const temporal = await context.temporal();
  const actor = await context.caller.nameAs('operator');
  try {
    await temporal.call((client) =>
      client.schedule.create({ scheduleId: scheduleId(context), ...definition }),
    );
  } catch (error) {
    if (!(error instanceof ScheduleAlreadyRunning)) throw error;
    await onSchedule(context, (schedule) =>
      schedule.update(({ state }) => ({ ...definition, state })),
    );
  }
  await audit(ledger, {
    actor,
    event: 'schedule-set',
    detail: `Day ${options.day} at ${options.time} (${timeZone})`,
  });
  return showSchedule(context);
}

export async function triggerSchedule(context: ActionContext): Promise<Run> {
  const { ledger } = context;
  const actor = (await context.caller.signerAs('operator')).name;
  await onSchedule(context, (schedule) => schedule.describe());
  await requireWorker(context);

  const period = periodAt(new Date(), context.settings.timeZone);
  const holder = await runClaiming(ledger, period);
  if (holder) await checkedWithTemporal(context, holder);
  await requireUnclaimed(ledger, period);

  await audit(ledger, { actor, event: SCHEDULE_TRIGGERED });
  await onSchedule(context, (schedule) => schedule.trigger(ScheduleOverlapPolicy.ALLOW_ALL));
  return awaitAnswer(context, 'The schedule has fired.', () => runClaiming(ledger, period));
}

export async function setPaused(context: ActionContext, paused: boolean): Promise<ScheduleStatus> {
  const ledger = context.ledger;
  const actor = await context.caller.nameAs('operator');
  await onSchedule(context, (schedule) =>
    paused ? schedule.pause(`Paused by ${actor}`) : schedule.unpause(`Resumed by ${actor}`),
  );
  await audit(ledger, { actor, event: paused ? 'schedule-paused' : 'schedule-resumed' });
  return showSchedule(context);
}

export async function showSchedule(context: ActionContext): Promise<ScheduleStatus> {
  const description = await onSchedule(context, (schedule) => schedule.describe());
  const { paused } = description.state;
  const when = timingOf(description);
  const runs = await allRuns(context.ledger);
  const missed = duePeriods(when, description.info.createdAt, new Date()).filter(
    (period) => !runs.some((run) => run.period === period),
  );
  const nextRuns = paused ? [] : description.info.nextActionTimes.slice(0, 3);
  return { id: description.scheduleId, paused, ...when, nextRuns, missed };
}

function timingOf({ spec }: ScheduleDescription): Timing {
  const [calendar] = spec.calendars ?? [];
  const time = [calendar?.hour, calendar?.minute]
    .map((ranges) => String(ranges?.[0]?.start ?? 0).padStart(2, '0'))
    .join(':');
  return { day: calendar?.dayOfMonth[0]?.start ?? 1, time, timeZone: spec.timezone || 'UTC' };
}

function scheduleId({ settings }: ActionContext): string {
  return `${settings.temporal.taskQueue}-monthly`;
}

async function onSchedule<T>(
  context: ActionContext,
  work: (schedule: ScheduleHandle) => Promise<T>,
): Promise<T> {
  const temporal = await context.temporal();
  return temporal.call(async (client) => {
    try {
      return await work(client.schedule.getHandle(scheduleId(context)));
    } catch (error) {
      if (!(error instanceof ScheduleNotFoundError)) throw error;
      throw new Problem('There is no monthly schedule yet.', {
        next: say`Create it with: ${opsCommand('schedule set')}`,
      });
    }
  });
}
